import * as money from '../src/money';

test('wraps the real function', () => {
  const real = money.withTax;
  jest.spyOn(money, 'withTax').mockImplementation((amount) => real(amount) + 1);

  expect(money.withTax(2)).toBe(4);
});
