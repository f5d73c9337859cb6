import { mailer } from '../src/mail';
import * as money from '../src/money';

test('pays before it writes', () => {
  const pay = jest.spyOn(money, 'pay').mockReturnValue('paid');
  const send = jest.spyOn(mailer, 'send').mockReturnValue(true);

  money.pay(3);
  mailer.send('ada', 'Paid');

  const paidAt = pay.mock.invocationCallOrder[0];
  expect(paidAt).toBeLessThan(send.mock.invocationCallOrder[0]);
});
