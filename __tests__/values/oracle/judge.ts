// Makes pairs of values that are twins or differ in one way, and asks a stub, an assertion and a
// refutation about each. How the pair was made is the truth.

import fc from 'fast-check';
import { any, assertCalled, given, refuteCalled, withMocks } from 'mockery/macro';
import { take } from '../../behaviour/fixtures/sink';
import type { Maker } from './makers';

type Answer = 'yes' | 'no' | 'cannot tell';

class Box {
  constructor(public content: unknown) {}
}

const PLACES: ((value: unknown) => unknown)[] = [
  (value) => value,
  (value) => ({ list: [value] }),
  (value) => new Map([['key', value]]),
  (value) => new Set([1, value]),
  (value) => new Box({ value }),
  (value) => new Error('wrapped', { cause: value }),
];

function answer(isMatch: () => boolean, onFailure?: Answer): Answer {
  try {
    return withMocks(isMatch) ? 'yes' : 'no';
  } catch (error) {
    const { name, message } = error as Error;
    if (name === 'CallAssertionError' && onFailure) return onFailure;
    if (message.includes('Mockery cannot tell')) return 'cannot tell';
    throw error;
  }
}

function answers(actual: unknown, expected: unknown): Answer[] {
  const stub = () => {
    given(take(expected)).returns(true);
    given(take(any)).returns(false);
    return take(actual) as boolean;
  };
  const assertion = () => {
    take(actual);
    return assertCalled(take(expected));
  };
  const refutation = () => {
    take(actual);
    return !refuteCalled(take(expected));
  };
  return [answer(stub), answer(assertion, 'no'), answer(refutation, 'yes')];
}

const bit = fc.constantFrom(0, 1);

/** Tests each maker. Only those that are `unreadable` may be answered with "cannot tell". */
export function judge(makers: Record<string, Maker>, unreadable: string[]): void {
  test.each(Object.entries(makers))('%s', (name, make) => {
    const allowed = (due: Answer) => (unreadable.includes(name) ? [due, 'cannot tell'] : [due]);
    const property = fc.property(
      fc.tuple(bit, bit, bit, bit),
      fc.constantFrom(...PLACES),
      (settings, place) => {
        const value = make(...settings);
        const check = (other: unknown, due: string[]) => {
          const [first, ...others] = answers(place(value), place(other));
          expect(due).toContain(first);
          expect(others).toEqual([first, first]);
        };
        check(value, ['yes']);
        check(make(...settings), allowed('yes'));
        for (const [index, setting] of settings.entries())
          check(make(...(settings.with(index, 1 - setting) as typeof settings)), allowed('no'));
      },
    );
    fc.assert(property, { seed: 10, numRuns: 6 });
  });
}
