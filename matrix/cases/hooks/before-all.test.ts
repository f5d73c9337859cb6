import { given } from 'mockery/macro';
import { find, findOrNull } from './users';

beforeAll(() => {
  given(find(1));
  findOrNull(2); // fails: something caught it
});

test('comes after a swallowed call', () => expect(find(1)).toBeUndefined());
