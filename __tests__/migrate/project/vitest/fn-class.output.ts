import { expect, test } from 'vitest';
import { assertCalled, mock, spyOf } from 'mockery/macro';

class Client {
  constructor(readonly url: string) {}
}

test('a class answers new', () => {
  const Connection = spyOf<any>();
  mock(Connection).does((...args: unknown[]) => Reflect.construct(Client, args));

  expect(new Connection('db').url).toBe('db');
  assertCalled(Connection, { times: 1 });
});
