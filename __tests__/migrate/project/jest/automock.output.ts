import { assertCalled, beforeImports, clearCalls, mockModule, silence } from 'mockery/macro';
import { mailer } from '../src/mail';
import { notify, purge } from '../src/shop';
import { PAGE, remove } from '../src/store';
import * as store from '../src/store';
import * as mail from '../src/mail';

mockModule('../src/mail');
beforeImports(() => {
  silence(store);
  silence(mail);
});

beforeEach(() => {
  clearCalls();
});

test('removes each order', () => {
  purge([1, 2], () => {});

  assertCalled(remove, { times: 2 });
  expect(PAGE).toBe(10);
});

test('tries twice', () => {
  notify('ada');

  assertCalled(mailer.send('ada', 'Hello again'));
});
