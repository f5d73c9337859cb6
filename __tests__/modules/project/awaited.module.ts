import { beforeImports, given } from 'mockery/macro';
import { connect } from './app/db';
import { connection } from './app/singleton';

beforeImports(async () => {
  const name = await new Promise<string>((resolve) => setTimeout(resolve, 5, 'awaited'));
  given(connect()).returns(name);
});

test('the imports of an ES module wait for an async block', () => {
  expect(connection).toBe('awaited');
});
