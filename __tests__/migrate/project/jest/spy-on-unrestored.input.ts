import { mailer } from '../src/mail';
import { notify } from '../src/shop';

test('makes a spy that nothing restores', () => {
  jest.spyOn(mailer, 'send').mockReturnValue(true);

  expect(notify('ada')).toBe(true);
});

test('still meets it', () => {
  expect(notify('bob')).toBe(true);
});
