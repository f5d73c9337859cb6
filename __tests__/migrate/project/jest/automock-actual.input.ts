import * as money from '../src/money';

jest.mock('../src/money');

beforeAll(() => {
  jest.spyOn(money, 'withTax').mockImplementation((amount) => {
    return jest.requireActual('../src/money').withTax(amount);
  });
});

beforeEach(() => jest.restoreAllMocks());

test('a spy on an automock is that mock, which no restore undoes', () => {
  expect([money.withTax(2), money.pay(3)]).toEqual([3, undefined]);
});
