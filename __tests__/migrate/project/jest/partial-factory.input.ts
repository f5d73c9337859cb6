import { pay, withTax } from '../src/money';

jest.mock('../src/money', () => ({
  ...jest.requireActual('../src/money'),
  pay: jest.fn(),
}));

test('keeps the rest of the module', () => {
  pay(withTax(2));

  expect(pay).toHaveBeenCalledWith(3);
});
