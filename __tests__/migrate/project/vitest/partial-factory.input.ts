import { expect, test, vi } from 'vitest';
import { pay, withTax } from '../src/money';

vi.mock('../src/money', async (importOriginal) => {
  const actual = await importOriginal<typeof import('../src/money')>();
  return { ...actual, pay: vi.fn().mockReturnValue('paid') };
});

test('keeps the rest of the module, and the class of an error', () => {
  const report = vi.fn();
  report(new RangeError(pay(withTax(2))));

  expect(report).toHaveBeenCalledWith(new RangeError('paid'));
});
