import { assertCalled, clearCalls, mock } from 'mockery/macro';
import { mailer } from '../src/mail';
import { notify } from '../src/shop';

const getMailer = () => mailer;

describe('an object that a call gives', () => {
  let spiedMailer: ReturnType<typeof getMailer>;

  beforeEach(() => {
    spiedMailer = getMailer();
    mock(spiedMailer.send).returns(true);
    clearCalls(spiedMailer.send);
  });

  test('is kept in a variable', () => {
    notify('ada');

    assertCalled(spiedMailer.send('ada', 'Hello'));
  });
});
