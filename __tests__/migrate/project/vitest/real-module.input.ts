import { expect, test, vi } from 'vitest';

const realMoney = await import('../src/money');
vi.doMock('../src/money', () => ({
  ...realMoney,
  pay: vi.fn((amount: number) => `paid ${realMoney.withTax(amount)}`),
  withTax: vi.fn(realMoney.withTax),
}));

const money = await import('../src/money');

test('a factory spreads a module that was loaded first', () => {
  vi.mocked(money.withTax).mockReturnValueOnce(0);

  expect([money.pay(2), money.withTax(2), money.withTax(2)]).toEqual(['paid 3', 0, 3]);
  expect(money.withTax).toHaveBeenCalledTimes(2);
});
