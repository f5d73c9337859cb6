import { mailer } from '../src/mail';
import * as money from '../src/money';

let spied: jest.SpyInstance | undefined;

afterEach(() => {
  spied?.mockRestore();
  spied = undefined;
});

test('holds one spy', () => {
  spied = jest.spyOn(mailer, 'send').mockReturnValue(true);

  mailer.send('ada', 'Hello');

  expect(spied).toHaveBeenCalledTimes(1);
});

test('and then another', () => {
  const pay = (spied = jest.spyOn(money, 'pay').mockReturnValue('paid'));

  money.pay(3);

  expect(pay).toHaveBeenCalledWith(3);
});
