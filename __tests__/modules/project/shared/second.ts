import { beforeImports, given } from 'mockery/macro';
import { connect, settings } from '../app/db';
import { connection, used } from '../app/singleton';

beforeImports(() => {
  given(connect()).returns('second');
});

test('the singleton is built for the second file', () => {
  expect(connection).toBe('second');
  expect(used).toBe(settings);
});
