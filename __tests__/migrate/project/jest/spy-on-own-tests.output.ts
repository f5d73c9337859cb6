import { silence } from 'mockery/macro';
import { mailer } from '../src/mail';
import { notify } from '../src/shop';

const scenario = (title: string, body: () => void) => test(title, body);

scenario('makes a spy that nothing restores', () => {
  silence(mailer.send);
  notify('ada');
});

scenario('still meets it', () => {
  silence(mailer.send);
  expect(notify('bob')).toBeUndefined();
});
