import { override, spyOf } from 'mockery/macro';
import { beforeAll, describe, expect, test } from 'vitest';
import { LIMIT, limit, settings } from './app/users';
import { findsAllReal, tracked } from './traces';

findsAllReal();

describe('overrides', () => {
  beforeAll(() => {
    override(LIMIT, 5);
    override(settings.region, tracked());
    override(process.env.STAGE, 'test');
    override(globalThis.matchMedia, tracked(spyOf()));
  });

  test('hold', () => {
    expect([limit(), settings.region, process.env.STAGE]).toEqual([5, {}, 'test']);
    expect(globalThis.matchMedia()).toBeUndefined();
  });
});
