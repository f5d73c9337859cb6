import * as Catalog from './catalog';
import { sendMail } from './mail';
import { charge } from './payments';

export type Result = { ok: true; chargeId: string } | { ok: false; reason: string };

export async function checkout(customer: string, sku: string, quantity: number): Promise<Result> {
  const product = await Catalog.findProduct(sku);
  if (product.inStock < quantity) return { ok: false, reason: 'out of stock' };
  try {
    const { id } = await charge({ customer, cents: product.cents * quantity, currency: 'EUR' });
    await sendMail(customer, { subject: 'Your receipt', body: `Charge ${id}` });
    return { ok: true, chargeId: id };
  } catch {
    return { ok: false, reason: 'payment failed' };
  }
}
