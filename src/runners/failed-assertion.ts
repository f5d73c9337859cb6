import { stripVTControlCharacters } from 'node:util';
import { isReference } from '../foundation/builtins';
import { CallAssertionError } from '../foundation/errors';

const MATCHER_CODE =
  /node_modules[\\/](?:expect|jest-snapshot|jest-matcher-utils|chai|vitest|@vitest[\\/](?:expect|snapshot|utils))[\\/]/;

// Jest and Vitest call each matcher of `expect.extend` from a function of this name.
const CUSTOM_MATCHER = /__EXTERNAL_MATCHER_TRAP__|__VITEST_EXTEND_ASSERTION__/;

/** Whether a matcher made the error. One that is given a value that does not suit it throws an ordinary error. */
function isFromMatcher(stack: string): boolean {
  const frames = stack.split('\n').filter((line) => /^\s+at (?!async ).*:\d+:\d+/.test(line));
  // What lies below our own frames led to the handler, and may be a `toThrow`.
  const own = frames.findIndex((frame) => frame.includes(__dirname));
  const inHandler = own < 0 ? frames : frames.slice(0, own);
  return MATCHER_CODE.test(inHandler[0] ?? '') || inHandler.some((at) => CUSTOM_MATCHER.test(at));
}

/** Whether an error is a failed check: Jest's, Vitest's, Chai's, `node:assert`'s or Mockery's. */
export function isFailedAssertion(error: unknown): boolean {
  if (!isReference(error)) return false;
  const { name, message, stack } = error;
  return (
    error instanceof CallAssertionError ||
    'matcherResult' in error ||
    name === 'AssertionError' ||
    // Jest takes its own frames off the stack of a built-in matcher's error.
    (typeof message === 'string' && stripVTControlCharacters(message).startsWith('expect(')) ||
    (typeof stack === 'string' && isFromMatcher(stack))
  );
}
