import { basename } from 'node:path';

export const LIMIT = 3;

export const label = (path: string): string => basename(path).toUpperCase();

export function total(prices: number[], round?: (sum: number) => number): number {
  let sum = 0;
  for (const price of prices) {
    if (price < 0) throw new RangeError(label('negative'));
    sum += price;
  }
  return round ? round(sum) : sum;
}

export class Cart {
  items: string[] = [];

  add(item: string): boolean {
    return this.items.length < LIMIT && this.items.push(label(item)) > 0;
  }

  clear(): void {
    this.items = [];
  }
}

export function unused(names: string[]): string[] {
  return names.map((name) => label(name));
}
