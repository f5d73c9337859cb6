import { expect, test } from 'vitest';
import { any, beforeImports, given, silence, spyOf } from 'mockery/macro';
import * as money from '../src/money';
import { find } from '../src/store';
import * as store from '../src/store';

beforeImports(() => {
  silence(store);
});

test('several values come in their order, and the last stays', async () => {
  const order = { id: 7, total: 1, email: 'ada' };
  given(find(7)).once().resolves(undefined);
  given(find(7)).resolves(order);

  expect([await find(7), await find(7), await find(7)]).toEqual([undefined, order, order]);
});

test('the latest match wins', () => {
  const price = spyOf();
  given(price('tea')).returns(3);
  given(price('tea')).once().does(() => 1);
  given(price('tea')).once().does(() => 1);
  given(price('tea')).once().returns(2);
  given(price(expect.any(String))).returns(9);

  expect(['tea', 'tea', 'tea', 'tea', 'milk'].map((item) => price(item))).toEqual([1, 1, 2, 3, 9]);
});

test('further arguments can be ignored', () => {
  const log = spyOf();
  given(log('error', ...any)).throws(new Error('full'));

  expect(log('info', 'a')).toBeUndefined();
  expect(() => log('error', 'a')).toThrow('full');
});

test('a call that misses on a spy gives nothing', () => {
  given(money.withTax(1)).returns(10);
  silence(money.withTax);

  expect([money.withTax(1), money.withTax(2)]).toEqual([10, undefined]);
});
