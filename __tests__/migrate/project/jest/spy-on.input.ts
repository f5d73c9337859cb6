import { mailer } from '../src/mail';
import { notify } from '../src/shop';

let send: jest.SpyInstance;

beforeEach(() => {
  send = jest.spyOn(mailer, 'send').mockImplementation(() => true);
});

afterEach(() => {
  jest.restoreAllMocks();
});

test('stops at the first that arrives', () => {
  expect(notify('ada')).toBe(true);
  expect(send).toHaveBeenCalledTimes(1);
});

test('stays off after a reset', () => {
  send.mockReset();

  expect(notify('ada')).toBeUndefined();
});
