import { connection } from '../app/singleton';

test('a file that uses neither form gets the real singleton', () => {
  expect(connection).toBe('real');
});
