import { expect, test } from 'vitest';
import { find } from './users';

test('file two has the stub of a set-up file', () => expect(find(1)).toBe('Ada'));
