import { mailer } from '../src/mail';
import { notify, purge } from '../src/shop';
import { PAGE, remove } from '../src/store';

jest.mock('../src/store');
jest.mock('../src/mail');

beforeEach(() => {
  jest.clearAllMocks();
});

test('removes each order', () => {
  purge([1, 2], () => {});

  expect(remove).toHaveBeenCalledTimes(2);
  expect(PAGE).toBe(10);
});

test('tries twice', () => {
  notify('ada');

  expect(mailer.send).toHaveBeenCalledWith('ada', 'Hello again');
});
