import {
  assertCalled,
  beforeImports,
  calls,
  clearCalls,
  mock,
  mockModule,
  pin,
  refuteCalled,
  silence,
  spyOf,
} from 'mockery/macro';
import { mailer } from '../src/mail';
import * as money from '../src/money';
import { listen, notify, purge, refund } from '../src/shop';
import { find, remove } from '../src/store';
import * as store from '../src/store';
import * as mail from '../src/mail';

mockModule('../src/mail');
beforeImports(() => {
  silence(store);
  silence(mail);
});

beforeEach(() => {
  clearCalls();
  mock(money.pay).returns('paid');
});

test('pays with tax', async () => {
  mock(find).resolves({ id: 7, total: 2, email: 'ada' });

  expect(await refund(7)).toBe('done');
  assertCalled(find(7));
  assertCalled(money.pay(3));
  expect(calls(mailer.send).at(-1)).toEqual(['ada', 'Refunded']);
});

test('pays nothing for a free order', async () => {
  mock(find).resolves({ id: 7, total: 0, email: 'ada' });

  await refund(7);

  refuteCalled(money.pay);
  refuteCalled(mailer.send('bob', expect.anything()));
});

test('counts what it removed', () => {
  const onDone = spyOf();
  mock(remove).once().returns(true);

  purge([4, 5], onDone);
  purge([], onDone);

  expect(calls(remove)[1]).toEqual([5]);
  assertCalled(onDone, { times: 1 });
  assertCalled(onDone(1));
});

test('never takes a function for a predicate', () => {
  const on = spyOf();

  listen(on);

  assertCalled(on('join', pin(notify)));
  refuteCalled(mailer.send);
});
