// An UnexpectedCallError that reaches the test may be the test's to judge. The macro marks the places
// where a test looks at an error (`toThrow`, `rejects`, `assert.throws`) with these.

import { types } from 'node:util';
import type { Fn } from '../foundation/builtins';
import { apply, isPrototypeOf, isReference, isThenable, sourceOf } from '../foundation/builtins';
import { judge, MockeryError } from '../foundation/errors';
import { quietly } from '../foundation/quiet';
import { excuse, noteWrittenCall } from '../ownership/excuses';

// What a check passes for this text, it passes for any error.
const ANY_TEXT = 'Error: x';

/** Whether what a check expects tells `error` from other errors, by its class or its text. */
function names(expected: unknown, error: Error): boolean {
  if (typeof expected === 'string')
    return !ANY_TEXT.includes(expected) && error.stack?.includes(expected) === true;
  if (types.isRegExp(expected)) return ANY_TEXT.search(expected) < 0;
  if (typeof expected === 'function') {
    if (isPrototypeOf(expected.prototype ?? {}, error))
      return expected === MockeryError || isPrototypeOf(MockeryError, expected);
    // A function that validates the error.
    return /\b(?:message|name|stack|MockeryError)\b/.test(sourceOf(expected));
  }
  if (!isReference(expected)) return false;
  const { asymmetricMatch, message, name, stack } = expected;
  if (typeof asymmetricMatch !== 'function')
    return [message, name, stack].some((part) => names(part, error));
  return [new Error('x'), ANY_TEXT].every((other) => !apply(asymmetricMatch, expected, [other]));
}

/** One look at an error. It may get the error before or after what it expects of it. */
class Check {
  private unexcused: Error | undefined = undefined;
  private readonly expected: unknown[] = [];

  /** @param isSnapshot It compares the error's whole text. */
  constructor(private readonly isSnapshot: boolean) {}

  readonly sees = (error: unknown): void => {
    if (!excuse(error)) this.unexcused = error as Error;
    this.settle();
  };

  expects(expected: unknown): void {
    this.expected.push(expected);
    this.settle();
  }

  private settle(): void {
    const { unexcused: error, expected, isSnapshot } = this;
    if (error && (isSnapshot || quietly(() => expected.some((each) => names(each, error)))))
      judge(error);
  }
}

// A check's expected values are evaluated straight after its subject.
let latest: Check | undefined;

/** Marks what the check that has just been started expects. */
export function naming<Value>(expected: Value): Value {
  latest?.expects(expected);
  return expected;
}

/** Is spread into the arguments of a call that is written inside a check. `read` gives its function. */
export function aboutToCall(read: () => unknown): [] {
  noteWrittenCall(read);
  return [];
}

/** Marks an error that the test has in hand. */
export function caught<Value>(error: Value, isSnapshot = false): Value {
  (latest = new Check(isSnapshot)).sees(error);
  return error;
}

function marked(subject: unknown, isSnapshot: boolean, awaits: boolean): unknown {
  const { sees } = (latest = new Check(isSnapshot));
  const followed = (result: unknown): unknown => {
    if (awaits && isThenable(result) && Symbol.toStringTag in result) result.then(undefined, sees);
    return result;
  };
  if (typeof subject !== 'function') {
    sees(subject);
    return followed(subject);
  }
  return function (this: unknown, ...args: unknown[]): unknown {
    noteWrittenCall(() => subject);
    try {
      return followed(apply(subject as Fn, this, args));
    } catch (error) {
      sees(error);
      throw error;
    }
  };
}

/** Marks what a function throws. */
export function failing(subject: unknown, isSnapshot = false): unknown {
  return marked(subject, isSnapshot, false);
}

/** Marks what a function throws, and what it or a promise rejects with. */
export function rejecting(subject: unknown, isSnapshot = false): unknown {
  return marked(subject, isSnapshot, true);
}
