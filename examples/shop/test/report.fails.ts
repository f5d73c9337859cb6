import { any, assertCalled, given } from 'mockery/macro';
import * as Catalog from '../src/catalog';
import { checkout } from '../src/checkout';
import { sendMail } from '../src/mail';
import { charge } from '../src/payments';

test('fails on purpose: the shop has no discount for two', async () => {
  const customer = 'ada@example.com';
  const discounted = 2250;
  given(Catalog.findProduct(any)).resolves({ sku: 'teapot', cents: 1250, inStock: 3 });
  given(charge(any)).resolves({ id: 'ch_1' });
  given(sendMail(any, any)).resolves();

  await checkout(customer, 'teapot', 2);

  assertCalled(charge({ customer, cents: discounted, currency: 'EUR' }));
});
