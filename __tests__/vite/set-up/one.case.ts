import { expect, test } from 'vitest';
import { find } from './users';

test('file one has the stub of a set-up file', () => expect(find(1)).toBe('Ada'));
