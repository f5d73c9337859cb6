import { test } from 'vitest';
import { assertCalled, mockModule, spyOf } from 'mockery/macro';
import { notify } from '../src/shop';

const send = spyOf();
mockModule('../src/mail', { mailer: { send } });

test('a factory reads a constant that is declared below it', () => {
  notify('ada');

  assertCalled(send, { times: 2 });
});
