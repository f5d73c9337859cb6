import { afterEach, expect, test, vi } from 'vitest';
import { mark } from '../src/mark';
import { stage } from '../src/shop';

Object.assign(globalThis, { beep: () => mark('beep') });

afterEach(() => {
  vi.unstubAllEnvs();
});

test('overrides', () => {
  vi.stubEnv('STAGE', 'test');
  vi.stubGlobal('beep', vi.fn());
  beep();

  expect(stage()).toBe('test');
});

test('still meets the global, which nothing undid', () => {
  beep();

  expect(stage()).toBe('live');
});
