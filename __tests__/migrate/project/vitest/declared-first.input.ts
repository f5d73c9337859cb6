import { expect, test, vi } from 'vitest';
import { notify } from '../src/shop';

vi.mock('../src/mail', () => ({ mailer: { send } }));

const send = vi.hoisted(() => vi.fn());

test('a factory reads a constant that is declared below it', () => {
  notify('ada');

  expect(send).toHaveBeenCalledTimes(2);
});
