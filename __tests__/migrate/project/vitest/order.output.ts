import { test } from 'vitest';
import { any, assertCalled, assertCalledInOrder, spyOf } from 'mockery/macro';

test('opens before it closes', () => {
  const [open, close] = [spyOf(), spyOf()];

  open('door');
  close('door');

  assertCalledInOrder(open(...any), close(...any));
  assertCalled(close, { times: 1 });
});
