import type { Fn } from '../../foundation/builtins';
import { isClass, sourceOf } from '../../foundation/builtins';
import { builtIn, lineageFrom } from '../classes';
import { isMock, isRunnerMock, unwrapped } from '../identity';
import type { Kind } from '../protocol';

function looksAlike(a: Fn, b: Fn): boolean {
  if ([a, b].some((each) => isMock(each) || isRunnerMock(each))) return false;
  return a.name === b.name && sourceOf(a) === sourceOf(b);
}

const signatureOf = (made: Fn): string | undefined =>
  lineageFrom(made.prototype as object)[0]?.signature;

/** Functions. Two closures of one text may or may not have closed over the same values. */
export const closure: Kind<Fn> = {
  recognises: builtIn('Function'),

  equals(actual, expected, comparing) {
    const [a, b] = [unwrapped(actual), unwrapped(expected)];
    if (a === b) return true;
    if (!looksAlike(a, b) || (isClass(a) && signatureOf(a) !== signatureOf(b))) return false;
    return comparing.cannotTell(
      `They differ only in two functions that look alike${a.name ? ` (${a.name})` : ''}, and what a function has closed over cannot be read.`,
      'Leave the function out with partial(...) or any, or write same(value) for that very value.',
    );
  },

  // A function's name may be anything.
  print: ({ name }) => `[Function ${(typeof name === 'string' && name) || 'anonymous'}]`,
};
