import { beforeImports, given, mock, silence, spyOf } from 'mockery/macro';
import { remove } from '../src/store';
import * as store from '../src/store';

beforeImports(() => {
  silence(store);
});

test('jest-when', () => {
  given(remove(1)).returns(true);
  mock(remove).returns(false);

  expect([remove(1), remove(2)]).toEqual([true, false]);
});

test('whenCalledWith, where the latest match wins', () => {
  const price = spyOf();
  given(price(7)).returns(2);
  given(price(expect.any(Number))).returns(1);

  expect([price(3), price(7), price('a')]).toEqual([1, 2, undefined]);
});
