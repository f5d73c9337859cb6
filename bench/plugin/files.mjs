// Writes a suite that mocks nothing. Each feature has a module, a class that uses it, and a test file.

import { each } from '../support/lines.mjs';

const FUNCTIONS = 12;
const TESTS = 6;

/** A module of this many functions, in the usual shapes. */
export const moduleOf = (functions) => `import { format } from 'node:util';
export interface Item { name: string; cents: number; tags?: string[] }
${each(functions, (n) =>
  n % 2 === 0
    ? `export function total${n}(items: Item[], { rate = ${n} } = {}): number {
  const sum = items.filter((item) => item.cents > 0).reduce((all, item) => all + item.cents, 0);
  return Math.round(sum * (1 + rate / 100));
}`
    : `export const label${n} = (item: Item): string =>
  format('%s: %d (%s)', item.name, total${n - 1}([item]), item.tags?.join(', ') ?? 'none');`,
)}`;

const CART = `import * as Prices from './prices';
export class Cart {
  private readonly items: Prices.Item[] = [];
  add(item: Prices.Item): this {
    this.items.push(item);
    return this;
  }
${each(
  TESTS,
  (n) => `  async receipt${n}(): Promise<string> {
    const lines = this.items.map((item) => Prices.label${n * 2 + 1}(item));
    return JSON.stringify({ lines, total: Prices.total${n * 2}(this.items) });
  }`,
)}
}`;

const TEST = `import { Cart } from './cart';
${each(
  TESTS,
  (n) => `test('prints receipt ${n}', async () => {
  const cart = new Cart().add({ name: 'tea', cents: 100 });
  expect(JSON.parse(await cart.receipt${n}())).toMatchObject({ total: ${100 + n * 2} });
});`,
)}`;

/** The files of the suite by path, and how many tests they hold. */
export function suiteOf(features) {
  const files = {};
  for (let feature = 0; feature < features; feature++) {
    files[`feature${feature}/prices.ts`] = moduleOf(FUNCTIONS);
    files[`feature${feature}/cart.ts`] = CART;
    files[`feature${feature}/cart.test.ts`] = TEST;
  }
  return { files, tests: features * TESTS };
}
