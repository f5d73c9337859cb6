import { callOriginal, mock } from 'mockery/macro';
import * as money from '../src/money';

test('wraps the real function', () => {
  const real = money.withTax;
  mock(money.withTax).does((amount) => callOriginal(real(amount)) + 1);

  expect(money.withTax(2)).toBe(4);
});
