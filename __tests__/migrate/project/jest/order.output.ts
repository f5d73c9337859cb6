import { any, assertCalled, assertCalledInOrder, mock } from 'mockery/macro';
import { mailer } from '../src/mail';
import * as money from '../src/money';

test('pays before it writes', () => {
  mock(money.pay).returns('paid');
  mock(mailer.send).returns(true);

  money.pay(3);
  mailer.send('ada', 'Paid');

  assertCalledInOrder(money.pay(any), mailer.send(any, any));
  assertCalled(mailer.send, { times: 1 });
});
