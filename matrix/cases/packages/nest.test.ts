import 'reflect-metadata';
import { Test } from '@nestjs/testing';
import { any, assertCalled, given, mockOf, refuteCalled, stubWith } from 'mockery/macro';
import type { Gateway } from './app/billing';
import { Billing, BillingModule, Rates } from './app/billing';

async function start(gateway: Gateway) {
  const builder = Test.createTestingModule({ imports: [BillingModule] });
  const module = await builder.overrideProvider('GATEWAY').useValue(gateway).compile();
  return module.init();
}

test('a module starts and stops with a mock, and a real provider is answered', async () => {
  const gateway = mockOf<Gateway>('gateway');
  const module = await start(gateway);
  given(module.get(Rates).vat()).returns(0.5);
  given(gateway.charge(150)).resolves('paid');

  expect(await module.get(Billing).bill(100)).toBe('paid');
  await module.close();
});

test('a fake stands for a provider that Nest constructs', async () => {
  const gateway = mockOf<Gateway>('gateway');
  given(gateway.charge(any)).resolves('paid');
  stubWith(Rates, { vat: () => 1 });
  const module = await start(gateway);
  await module.get(Billing).bill(100);

  assertCalled(gateway.charge(200));
});

test('a hook that Nest calls is seen', async () => {
  await start(mockOf<Gateway>());

  refuteCalled(Billing.prototype.onModuleInit); // fails: should not have been
});
