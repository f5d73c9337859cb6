import { expect, test } from 'vitest';
import { assertCalled, beforeImports, calls, mock, mockModule, spyOf } from 'mockery/macro';
import { notify } from '../src/shop';

const send = spyOf();
beforeImports(() => {
  mock(send).does(() => true);
});

mockModule('../src/mail', { mailer: { send } });

test('sends once', () => {
  notify('ada');

  assertCalled(send, { times: 1 });
  expect(calls(send)).toEqual([['ada', 'Hello']]);
});
