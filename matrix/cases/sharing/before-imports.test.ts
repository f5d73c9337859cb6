import { beforeImports, given } from 'mockery/macro';
import { expect, test } from 'vitest';
import { first } from './app/service';
import { find } from './app/users';

beforeImports(() => {
  given(find(1)).returns('early');
});

test('a module loads under the stubs', () => expect(first).toBe('early'));
