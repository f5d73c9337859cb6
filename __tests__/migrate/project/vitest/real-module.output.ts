import { expect, test } from 'vitest';
import { assertCalled, callOriginal, mock } from 'mockery/macro';

const money = await import('../src/money');
mock(money.pay).does((amount: number) => `paid ${callOriginal(money.withTax(amount))}`);
mock(money.withTax).callsOriginal();

test('a factory spreads a module that was loaded first', () => {
  mock(money.withTax).once().returns(0);

  expect([money.pay(2), money.withTax(2), money.withTax(2)]).toEqual(['paid 3', 0, 3]);
  assertCalled(money.withTax, { times: 2 });
});
