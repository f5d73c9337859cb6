import { expect, test } from 'vitest';
import { override, spyOf } from 'mockery/macro';
import { mark } from '../src/mark';
import { stage } from '../src/shop';

Object.assign(globalThis, { beep: () => mark('beep') });

test('overrides', () => {
  override(process.env.STAGE, 'test');
  override((globalThis as any).beep, spyOf());
  beep();

  expect(stage()).toBe('test');
});

test('still meets the global, which nothing undid', () => {
  override((globalThis as any).beep, spyOf());
  beep();

  expect(stage()).toBe('live');
});
