import { expect, test, vi } from 'vitest';

class Client {
  constructor(readonly url: string) {}
}

test('a class answers new', () => {
  const Connection = vi.fn(Client);

  expect(new Connection('db').url).toBe('db');
  expect(Connection).toHaveBeenCalledTimes(1);
});
