import { expect, test } from 'vitest';
import { given, mock, silence, spyOf } from 'mockery/macro';
import * as money from '../src/money';

test('of the answers for some arguments, the last is tried first', () => {
  const price = spyOf();
  given(price('tea')).once().returns(1);
  given(price('tea')).once().returns(1);
  given(price('tea')).once().returns(2);
  given(price('tea')).returns(3);
  given(price('milk')).returns(9);

  expect(['tea', 'tea', 'tea', 'tea', 'milk'].map((item) => price(item))).toEqual([1, 1, 2, 3, 9]);
});

test('a later chain goes before an earlier one', async () => {
  const find = spyOf();
  given(find(7)).resolves('Ada');
  given(find(0)).rejects(new Error('gone'));
  given(find(expect.any(Number))).resolves('any');

  expect([await find(7), await find(8)]).toEqual(['Ada', 'any']);
  await expect(find(0)).rejects.toThrow('gone');
});

test('a call that misses goes on to the first answer, or throws', () => {
  const [price, stock] = [spyOf(), spyOf()];
  given(price('tea')).returns(2);
  mock(price).returns(0);
  given(stock('tea')).returns(5);
  mock(stock).throws(new Error('Unexpected arguments'));

  expect([price('tea'), price('milk'), stock('tea')]).toEqual([2, 0, 5]);
  expect(() => stock('milk')).toThrow();
});

test('on a spy, it gives nothing', () => {
  given(money.withTax(1)).returns(10);
  silence(money.withTax);

  expect([money.withTax(1), money.withTax(2)]).toEqual([10, undefined]);
});
