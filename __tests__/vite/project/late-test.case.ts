import { describe, expect, test } from 'vitest';
import { find } from './users';

describe('a block', () => {
  test('a test that loads Mockery is verified -> not met', async () => {
    const { findsAda, mustFind } = await import('./stubs');
    findsAda();
    expect(find(1)).toBe('Ada');
    mustFind();
  });

  test('its stubs end with it', () => expect(find(1)).toBe('real 1'));
});

test('later tests are followed -> not met', async () => void (await import('./stubs')).mustFind());
