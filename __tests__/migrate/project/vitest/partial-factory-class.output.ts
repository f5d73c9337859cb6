import { expect, test, vi } from 'vitest';
import { mockModule } from 'mockery/macro';
import * as money from '../src/money';

mockModule('../src/money', {
  ...(await vi.importActual<object>('../src/money')),
  pay: { isOff: true },
});

test('data in the place of a function needs the module replaced', () => {
  expect([money.pay, money.withTax(2)]).toEqual([{ isOff: true }, 3]);
});
