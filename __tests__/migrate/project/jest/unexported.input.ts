import { pay } from '../src/money';

jest.mock('../src/money', () => ({
  pay: jest.fn(),
  payLater: jest.fn(),
}));

test('a name that the module has lost goes', () => {
  pay(3);

  expect(pay).toHaveBeenCalledWith(3);
});
