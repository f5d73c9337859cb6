import { withTax } from '../src/money';

jest.unmock('../src/money');

test('was real all along', () => {
  expect(withTax(2)).toBe(3);
});
