import { mailer } from '../src/mail';
import { notify } from '../src/shop';

function answerWith(isSent: boolean): jest.SpyInstance {
  return jest.spyOn(mailer, 'send').mockReturnValue(isSent);
}

afterEach(() => jest.restoreAllMocks());

test('checks the spy that it is given', () => {
  const send = answerWith(false);

  notify('ada');

  expect(send).toHaveBeenCalledTimes(2);
});

test('has no use for it', () => {
  answerWith(true);

  expect(notify('ada')).toBe(true);
});
