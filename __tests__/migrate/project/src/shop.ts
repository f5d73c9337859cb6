import { mailer } from './mail';
import { pay, withTax } from './money';
import { find, remove } from './store';

export async function refund(id: number): Promise<string> {
  const order = await find(id);
  if (!order) return 'unknown';
  if (order.total > 0) pay(withTax(order.total));
  mailer.send(order.email, 'Refunded');
  return 'done';
}

export function purge(ids: number[], onDone: (count: number) => void): void {
  let count = 0;
  for (const id of ids) if (remove(id)) count += 1;
  if (count > 0) onDone(count);
}

export function notify(to: string): boolean {
  return mailer.send(to, 'Hello') || mailer.send(to, 'Hello again');
}

export function listen(on: (event: string, handler: (to: string) => boolean) => void): void {
  on('join', notify);
}

export const stage = (): string => process.env['STAGE'] ?? 'live';
