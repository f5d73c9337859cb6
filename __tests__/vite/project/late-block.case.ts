import { describe, expect, test } from 'vitest';
import { find } from './users';

describe('a block', async () => {
  const { findsAda, mustFind } = await import('./stubs');
  findsAda();

  test('a body that loads Mockery stubs for its block', () => expect(find(1)).toBe('Ada'));

  test('its tests are verified -> not met', () => void mustFind());
});

test('the next block has no stub', () => expect(find(1)).toBe('real 1'));
