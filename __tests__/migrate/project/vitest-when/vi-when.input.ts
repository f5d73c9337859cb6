import { expect, test, vi } from 'vitest';
import * as money from '../src/money';

test('of the answers for some arguments, the last is tried first', () => {
  const price = vi.fn();
  vi.when(price)
    .calledWith('tea')
    .thenReturn(3)
    .thenReturnOnce(2)
    .thenReturn(1, { times: 2 })
    .calledWith('milk')
    .thenReturn(9);

  expect(['tea', 'tea', 'tea', 'tea', 'milk'].map((item) => price(item))).toEqual([1, 1, 2, 3, 9]);
});

test('a later chain goes before an earlier one', async () => {
  const find = vi.fn();
  vi.when(find).calledWith(expect.any(Number)).thenResolve('any');
  vi.when(find).calledWith(7).thenResolve('Ada');
  vi.when(find).calledWith(0).thenReject(new Error('gone'));

  expect([await find(7), await find(8)]).toEqual(['Ada', 'any']);
  await expect(find(0)).rejects.toThrow('gone');
});

test('a call that misses goes on to the first answer, or throws', () => {
  const [price, stock] = [vi.fn(), vi.fn()];
  price.mockReturnValue(0);
  vi.when(price).calledWith('tea').thenReturn(2);
  vi.when(stock, { onUnmatched: 'throw' }).calledWith('tea').thenReturn(5);

  expect([price('tea'), price('milk'), stock('tea')]).toEqual([2, 0, 5]);
  expect(() => stock('milk')).toThrow();
});

test('on a spy, it gives nothing', () => {
  const withTax = vi.spyOn(money, 'withTax');
  vi.when(withTax).calledWith(1).thenReturn(10);

  expect([money.withTax(1), money.withTax(2)]).toEqual([10, undefined]);
});
