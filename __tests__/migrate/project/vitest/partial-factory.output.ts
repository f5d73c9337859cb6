import { expect, test } from 'vitest';
import { beforeImports, calls, mock, spyOf } from 'mockery/macro';
import { pay, withTax } from '../src/money';

beforeImports(() => {
  mock(pay).returns('paid');
});

test('keeps the rest of the module, and the class of an error', () => {
  const report = spyOf();
  report(new RangeError(pay(withTax(2))));

  expect(calls(report)).toContainEqual([new RangeError('paid')]);
});
