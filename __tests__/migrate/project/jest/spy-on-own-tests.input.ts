import { mailer } from '../src/mail';
import { notify } from '../src/shop';

const scenario = (title: string, body: () => void) => test(title, body);

scenario('makes a spy that nothing restores', () => {
  jest.spyOn(mailer, 'send').mockImplementation(() => undefined as never);
  notify('ada');
});

scenario('still meets it', () => {
  expect(notify('bob')).toBeUndefined();
});
