import { expect, test, vi } from 'vitest';

test('opens before it closes', () => {
  const [open, close] = [vi.fn(), vi.fn()];

  open('door');
  close('door');

  expect(open).toHaveBeenCalledBefore(close);
});
