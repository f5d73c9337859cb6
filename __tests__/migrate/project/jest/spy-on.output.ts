import { assertCalled, mock, reset, silence } from 'mockery/macro';
import { mailer } from '../src/mail';
import { notify } from '../src/shop';

beforeEach(() => {
  mock(mailer.send).does(() => true);
});

test('stops at the first that arrives', () => {
  expect(notify('ada')).toBe(true);
  assertCalled(mailer.send, { times: 1 });
});

test('stays off after a reset', () => {
  reset(mailer.send);
  silence(mailer.send);

  expect(notify('ada')).toBeUndefined();
});
