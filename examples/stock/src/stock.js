import { promisify } from 'node:util';
import { credentials, loadPackageDefinition, status } from '@grpc/grpc-js';
import { loadSync } from '@grpc/proto-loader';

const definition = loadSync(`${__dirname}/stock.proto`, { defaults: true });
export const { Stock } = loadPackageDefinition(definition).shop;

const client = new Stock(process.env.STOCK_ADDRESS ?? 'localhost:0', credentials.createInsecure());

export async function reserve(sku, quantity) {
  try {
    const { id } = await promisify(client.reserve).call(client, { sku, quantity });
    return `reserved as ${id}`;
  } catch (error) {
    return error.code === status.FAILED_PRECONDITION ? 'sold out' : 'try again later';
  }
}

export async function waitForStock(sku) {
  for await (const { inStock } of client.watch({ sku })) if (inStock > 0) return inStock;
  return 0;
}
