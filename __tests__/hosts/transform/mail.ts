import { existsSync } from 'node:fs';

export const send = (to: string): string => `sent to ${to}`;
export const notify = (to: string): string => send(to);
export const has = (path: string): boolean => existsSync(path);

// mockery-ignore
export function exempt(): number {
  return 1;
}
