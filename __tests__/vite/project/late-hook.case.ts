import { beforeAll, describe, expect, test } from 'vitest';
import { find } from './users';

describe('a block', () => {
  beforeAll(async () => void (await import('./stubs')).findsAda());

  test('a hook that loads Mockery stubs for its block', () => expect(find(1)).toBe('Ada'));
});

test('and for no other', () => expect(find(1)).toBe('real 1'));
