import { expect, test, vi } from 'vitest';
import * as money from '../src/money';

vi.mock('../src/money', async (importOriginal) => ({
  ...(await importOriginal<object>()),
  pay: { isOff: true },
}));

test('data in the place of a function needs the module replaced', () => {
  expect([money.pay, money.withTax(2)]).toEqual([{ isOff: true }, 3]);
});
