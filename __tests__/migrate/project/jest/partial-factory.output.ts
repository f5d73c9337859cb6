import { assertCalled, beforeImports, silence } from 'mockery/macro';
import { pay, withTax } from '../src/money';

beforeImports(() => {
  silence(pay);
});

test('keeps the rest of the module', () => {
  pay(withTax(2));

  assertCalled(pay(3));
});
