export const debit = (cents: number): string => `took ${cents}`;
export const pause = (ms = 0): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

export class Account {
  pay(cents: number): string {
    return debit(cents);
  }

  async close(): Promise<string> {
    return 'closed';
  }
}

export const open = (): Account => new Account();
export const pay = (cents: number): string => debit(cents);
export const payLater = async (cents: number): Promise<string> => debit(cents);

export async function payOrShrug(cents: unknown): Promise<string> {
  try {
    return await debit(cents as number);
  } catch {
    return 'shrug';
  }
}

export async function payInBackground(cents: number): Promise<void> {
  const payment = payLater(cents);
  await pause(5);
  await payment.catch(() => undefined);
  await pause(5);
}
