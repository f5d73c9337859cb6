export interface Charge {
  customer: string;
  cents: number;
  currency: string;
}

export async function charge({ customer }: Charge): Promise<{ id: string }> {
  throw new Error(`No payment provider is set up to charge ${customer}.`);
}
