import { given } from 'mockery/macro';
import { find, findOrNull } from '@/users';

test("the app's alias leads to a file with seams", () => {
  given(find(1)).returns('stubbed');
  expect(findOrNull(1)).toBe('stubbed');
});
