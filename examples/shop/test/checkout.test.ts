import { any, assertCalled, expectCall, given, partial, refuteCalled } from 'mockery/macro';
import * as Catalog from '../src/catalog';
import { checkout } from '../src/checkout';
import { sendMail } from '../src/mail';
import { charge } from '../src/payments';

const customer = 'ada@example.com';
const teapot = { sku: 'teapot', cents: 1250, inStock: 3 };

beforeAll(() => {
  given(Catalog.findProduct('teapot')).resolves(teapot);
  given(sendMail(any, any)).resolves();
});

test.concurrent('charges the customer and sends a receipt', async () => {
  expectCall(charge({ customer, cents: 2500, ...any })).resolves({ id: 'ch_1' });

  expect(await checkout(customer, 'teapot', 2)).toEqual({ ok: true, chargeId: 'ch_1' });

  assertCalled(sendMail(customer, partial({ body: 'Charge ch_1' })), { times: 1 });
});

test.concurrent('sends no receipt when the card is declined', async () => {
  given(charge(any)).rejects(new Error('declined'));

  expect(await checkout(customer, 'teapot', 1)).toEqual({ ok: false, reason: 'payment failed' });

  refuteCalled(sendMail);
});

test.concurrent('charges nothing for what is out of stock', async () => {
  expect(await checkout(customer, 'teapot', 4)).toEqual({ ok: false, reason: 'out of stock' });

  refuteCalled(charge);
});
