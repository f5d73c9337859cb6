import { resetAllWhenMocks, when } from 'jest-when';
import { remove } from '../src/store';

jest.mock('../src/store');

afterEach(() => resetAllWhenMocks());

test('jest-when', () => {
  when(remove).defaultReturnValue(false);
  when(remove).calledWith(1).mockReturnValue(true);

  expect([remove(1), remove(2)]).toEqual([true, false]);
});

test('whenCalledWith, where the latest match wins', () => {
  const price = jest.fn();
  price.whenCalledWith(expect.any(Number)).mockReturnValue(1);
  price.whenCalledWith(7).mockReturnValue(2);

  expect([price(3), price(7), price('a')]).toEqual([1, 2, undefined]);
});
