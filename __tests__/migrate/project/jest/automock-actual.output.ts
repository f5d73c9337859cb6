import { beforeImports, mock, mockModule, silence } from 'mockery/macro';
import * as money from '../src/money';

mockModule('../src/money');
beforeImports(() => {
  silence(money);
});

beforeAll(() => {
  mock(money.withTax).does((amount) => {
    return jest.requireActual('../src/money').withTax(amount);
  });
});

test('a spy on an automock is that mock, which no restore undoes', () => {
  expect([money.withTax(2), money.pay(3)]).toEqual([3, undefined]);
});
