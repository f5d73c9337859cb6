import { assertCalled, mock } from 'mockery/macro';
import { mailer } from '../src/mail';
import { notify } from '../src/shop';

function answerWith(isSent: boolean): void {
  mock(mailer.send).returns(isSent);
}

test('checks the spy that it is given', () => {
  answerWith(false);

  notify('ada');

  assertCalled(mailer.send, { times: 2 });
});

test('has no use for it', () => {
  answerWith(true);

  expect(notify('ada')).toBe(true);
});
