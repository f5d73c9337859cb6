import { when } from 'jest-when';
import * as money from '../src/money';

afterEach(() => jest.restoreAllMocks());

test('a call that misses goes on to the real function', () => {
  const withTax = jest.spyOn(money, 'withTax');
  when(withTax).calledWith(1).mockReturnValue(10);
  when(withTax).calledWith(2).mockReturnValueOnce(20);

  expect([1, 2, 2].map((amount) => money.withTax(amount))).toEqual([10, 20, 3]);
});

test('or to the answer that the mock was made with', () => {
  const price = jest.fn((_item: string) => 0);
  when(price).calledWith('tea').mockReturnValue(2);

  expect([price('tea'), price('milk')]).toEqual([2, 0]);
});

test('or throws', () => {
  const price = jest.fn();
  when(price).expectCalledWith('tea').mockReturnValue(2);

  expect(price('tea')).toBe(2);
  expect(() => price('milk')).toThrow();
});

test('the first match wins, and the same arguments replace', () => {
  const price = jest.fn();
  when(price).calledWith('tea').mockReturnValue(1).calledWith('tea').mockReturnValue(2);
  when(price).calledWith(when((item: string) => item.length > 2)).mockReturnValue(3);

  expect([price('tea'), price('milk'), price('x')]).toEqual([2, 3, undefined]);
});
