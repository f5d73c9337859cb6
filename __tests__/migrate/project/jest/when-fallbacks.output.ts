import { given, mock, spyOf, where } from 'mockery/macro';
import * as money from '../src/money';

test('a call that misses goes on to the real function', () => {
  given(money.withTax(1)).returns(10);
  given(money.withTax(2)).once().returns(20);
  mock(money.withTax).callsOriginal();

  expect([1, 2, 2].map((amount) => money.withTax(amount))).toEqual([10, 20, 3]);
});

test('or to the answer that the mock was made with', () => {
  const price = spyOf();
  given(price('tea')).returns(2);
  mock(price).does((_item: string) => 0);

  expect([price('tea'), price('milk')]).toEqual([2, 0]);
});

test('or throws', () => {
  const price = spyOf();
  given(price('tea')).returns(2);
  mock(price).throws(new Error('Unexpected arguments'));

  expect(price('tea')).toBe(2);
  expect(() => price('milk')).toThrow();
});

test('the first match wins, and the same arguments replace', () => {
  const price = spyOf();
  given(price('tea')).returns(1);
  given(price('tea')).returns(2);
  given(price(where((item: string) => item.length > 2))).returns(3);

  expect([price('tea'), price('milk'), price('x')]).toEqual([2, 3, undefined]);
});
