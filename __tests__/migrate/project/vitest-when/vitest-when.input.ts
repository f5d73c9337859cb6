import { expect, test, vi } from 'vitest';
import { when } from 'vitest-when';
import * as money from '../src/money';
import { find } from '../src/store';

vi.mock('../src/store');

test('several values come in their order, and the last stays', async () => {
  const order = { id: 7, total: 1, email: 'ada' };
  when(find).calledWith(7).thenResolve(undefined, order);

  expect([await find(7), await find(7), await find(7)]).toEqual([undefined, order, order]);
});

test('the latest match wins', () => {
  const price = vi.fn();
  when(price).calledWith(expect.any(String)).thenReturn(8);
  when(price).calledWith(expect.any(String)).thenReturn(9);
  when(price).calledWith('tea').thenReturn(3);
  when(price, { times: 1 }).calledWith('tea').thenReturn(2);
  when(price, { times: 2 }).calledWith('tea').thenDo(() => 1);

  expect(['tea', 'tea', 'tea', 'tea', 'milk'].map((item) => price(item))).toEqual([1, 1, 2, 3, 9]);
});

test('further arguments can be ignored', () => {
  const log = vi.fn();
  when(log, { ignoreExtraArgs: true }).calledWith('error').thenThrow(new Error('full'));

  expect(log('info', 'a')).toBeUndefined();
  expect(() => log('error', 'a')).toThrow('full');
});

test('a call that misses on a spy gives nothing', () => {
  const withTax = vi.spyOn(money, 'withTax');
  when(withTax).calledWith(1).thenReturn(10);

  expect([money.withTax(1), money.withTax(2)]).toEqual([10, undefined]);
});
