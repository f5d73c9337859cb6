import 'reflect-metadata';
import { expect, test } from '@jest/globals';
import { Injectable } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { any, assertCalled, given, mockOf } from 'mockery/macro';
import { Orders, OrdersModule, Prices } from './orders';

@Injectable()
class Till {
  constructor(readonly orders: Orders) {}
}

test('classes are injected by their types, and a real provider is answered', async () => {
  const module = await Test.createTestingModule({ providers: [Prices, Orders, Till] }).compile();
  given(module.get(Prices).of('tea')).returns(Fee.Base);

  expect(module.get(Till).orders.total(['tea'])).toBe(200);
});

test('a mock takes the place of a provider', async () => {
  const prices = mockOf(Prices);
  const builder = Test.createTestingModule({ imports: [OrdersModule] });
  const module = await builder.overrideProvider(Prices).useValue(prices).compile();
  given(prices.of(any)).returns(1);

  expect(module.get(Orders).total(['tea', 'milk'])).toBe(102);
  assertCalled(prices.of('milk'));
});

test('a failure quotes the call as it was written', () => {
  const prices = mockOf(Prices);
  assertCalled(prices.of('tea' as string)); // fails: prices.of('tea' as string)
});
