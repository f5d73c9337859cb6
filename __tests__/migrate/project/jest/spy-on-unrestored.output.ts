import { mock } from 'mockery/macro';
import { mailer } from '../src/mail';
import { notify } from '../src/shop';

test('makes a spy that nothing restores', () => {
  mock(mailer.send).returns(true);

  expect(notify('ada')).toBe(true);
});

test('still meets it', () => {
  mock(mailer.send).returns(true);
  expect(notify('bob')).toBe(true);
});
