import { beforeImports, given } from 'mockery/macro';
import { connect } from '../app/db';
import { connection } from '../app/singleton';

beforeImports(() => {
  given(connect()).returns('first');
});

test('the singleton is built for the first file', () => {
  expect(connection).toBe('first');
});
