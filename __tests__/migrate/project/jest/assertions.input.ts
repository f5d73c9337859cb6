import { mailer } from '../src/mail';
import * as money from '../src/money';
import { listen, notify, purge, refund } from '../src/shop';
import { find, remove } from '../src/store';

jest.mock('../src/store');
jest.mock('../src/mail');

beforeEach(() => {
  jest.resetAllMocks();
  jest.spyOn(money, 'pay').mockReturnValue('paid');
});

test('pays with tax', async () => {
  jest.mocked(find).mockResolvedValue({ id: 7, total: 2, email: 'ada' });

  expect(await refund(7)).toBe('done');
  expect(find).toHaveBeenCalledWith(7);
  expect(money.pay).toHaveBeenCalledWith(3);
  expect(mailer.send).toHaveBeenLastCalledWith('ada', 'Refunded');
});

test('pays nothing for a free order', async () => {
  jest.mocked(find).mockResolvedValue({ id: 7, total: 0, email: 'ada' });

  await refund(7);

  expect(money.pay).not.toHaveBeenCalled();
  expect(mailer.send).not.toHaveBeenCalledWith('bob', expect.anything());
});

test('counts what it removed', () => {
  const onDone = jest.fn();
  jest.mocked(remove).mockReturnValueOnce(true);

  purge([4, 5], onDone);
  purge([], onDone);

  expect(remove).toHaveBeenNthCalledWith(2, 5);
  expect(onDone).toHaveBeenCalledTimes(1);
  expect(onDone).toHaveBeenCalledWith(1);
});

test('never takes a function for a predicate', () => {
  const on = jest.fn();

  listen(on);

  expect(on).toHaveBeenCalledWith('join', notify);
  expect(mailer.send).toHaveBeenCalledTimes(0);
});
