export interface Product {
  sku: string;
  cents: number;
  inStock: number;
}

export async function findProduct(sku: string): Promise<Product> {
  throw new Error(`No database is connected, so ${sku} cannot be looked up.`);
}
