import { assertCalled, mock } from 'mockery/macro';
import { mailer } from '../src/mail';
import * as money from '../src/money';

test('holds one spy', () => {
  mock(mailer.send).returns(true);

  mailer.send('ada', 'Hello');

  assertCalled(mailer.send, { times: 1 });
});

test('and then another', () => {
  mock(money.pay).returns('paid');

  money.pay(3);

  assertCalled(money.pay(3));
});
