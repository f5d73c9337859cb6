import { withTax } from '../src/money';

test('was real all along', () => {
  expect(withTax(2)).toBe(3);
});
