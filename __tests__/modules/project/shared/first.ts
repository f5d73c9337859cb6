import { beforeImports, given } from 'mockery/macro';
import { connect, settings } from '../app/db';
import { connection, used } from '../app/singleton';

beforeImports(() => {
  given(connect()).returns('first');
});

test('the singleton is built for the first file', () => {
  expect(connection).toBe('first');
  expect(used).toBe(settings);
});
