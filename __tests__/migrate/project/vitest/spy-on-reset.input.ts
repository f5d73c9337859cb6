import { beforeEach, expect, test, vi } from 'vitest';
import * as money from '../src/money';

beforeEach(() => {
  vi.resetAllMocks();
  money.withTax(0);
});

test('has a stub', () => {
  vi.spyOn(money, 'withTax').mockReturnValue(0);

  expect(money.withTax(2)).toBe(0);
});

test('has the real function after one answer', () => {
  vi.spyOn(money, 'withTax').mockReturnValueOnce(1);

  expect([money.withTax(2), money.withTax(2)]).toEqual([1, 3]);
});
