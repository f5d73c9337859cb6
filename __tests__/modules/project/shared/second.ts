import { beforeImports, given } from 'mockery/macro';
import { connect } from '../app/db';
import { connection } from '../app/singleton';

beforeImports(() => {
  given(connect()).returns('second');
});

test('the singleton is built for the second file', () => {
  expect(connection).toBe('second');
});
