import { mailer } from '../src/mail';
import { notify } from '../src/shop';

const getMailer = () => mailer;

describe('an object that a call gives', () => {
  let send: jest.SpyInstance;

  beforeEach(() => {
    send = jest.spyOn(getMailer(), 'send').mockReturnValue(true);
  });

  test('is kept in a variable', () => {
    notify('ada');

    expect(send).toHaveBeenCalledWith('ada', 'Hello');
  });
});
