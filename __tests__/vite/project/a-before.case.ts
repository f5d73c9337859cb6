import { expect, test } from 'vitest';
import { isUntouched } from './untouched';

isUntouched('before any file loads Mockery');

test('the engine is not loaded', () => {
  expect(Symbol.for('mockery.engine') in globalThis).toBe(false);
});
