import { beforeEach, expect, test } from 'vitest';
import { mock } from 'mockery/macro';
import * as money from '../src/money';

beforeEach(() => {
  money.withTax(0);
});

test('has a stub', () => {
  mock(money.withTax).returns(0);

  expect(money.withTax(2)).toBe(0);
});

test('has the real function after one answer', () => {
  mock(money.withTax).callsOriginal();
  mock(money.withTax).once().returns(1);

  expect([money.withTax(2), money.withTax(2)]).toEqual([1, 3]);
});
