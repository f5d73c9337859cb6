import { expect, test, vi } from 'vitest';
import { notify } from '../src/shop';

const { send } = vi.hoisted(() => ({ send: vi.fn(() => true) }));

vi.mock('../src/mail', () => ({ mailer: { send } }));

test('sends once', () => {
  notify('ada');

  expect(send).toHaveBeenCalledOnce();
  expect(send).toHaveBeenCalledExactlyOnceWith('ada', 'Hello');
});
