import { mockModule } from 'mockery/macro';
import { fakeConnect } from '../app/fakes';
import { connection } from '../app/singleton';

mockModule('../app/db', { connect: fakeConnect });

test('the singleton is built on the mocked module', () => {
  expect(connection).toBe('fake');
});
