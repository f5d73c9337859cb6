import type { Fn } from '../foundation/builtins';
import { isThenable, sourceOf } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import { readMarker } from '../seams/protocol';
import { aside } from '../foundation/quiet';
import { CannotTell } from '../values/cannot-tell';
import { isMock, unwrapped } from '../values/identity';
import { asPassed } from '../values/original';
import type { Attempt } from './pattern';
import { Pattern } from './pattern';

const FOR_FUNCTIONS =
  'To match any function, write expect.any(Function). To try the one that was passed, capture() it ' +
  'and call it. To test it, write where(...).';

/** Whether a function declares no parameter, so that it cannot be meant to test a value. */
export function takesNothing(fn: Fn): boolean {
  if (fn.length > 0) return false;
  const source = sourceOf(unwrapped(fn));
  // A seam may give a function a rest parameter of its own.
  return readMarker(source)?.visible === 0 || /^[^(]*\(\s*\)/.test(source);
}

/** `where(test)`, or a function written inline. */
export class Predicate extends Pattern {
  /**
   * @param text The predicate as it was written.
   * @param selfContained It reads no variable that could differ, so equal text means an equal test.
   */
  constructor(
    readonly test: Fn,
    readonly text: string,
    private readonly selfContained = false,
  ) {
    super();
  }

  matches(actual: unknown, attempt: Attempt): boolean {
    const { test } = this;
    const passed = asPassed(actual);
    // `setCount((n) => n + 1)` is most likely a copy of the code's own line, and no predicate.
    const mayBeCopied = typeof actual === 'function' && !this.text.startsWith('where(');
    let verdict: unknown;
    try {
      verdict = aside(() => test(passed));
    } catch (error) {
      attempt.thrown = { error };
      attempt.witness?.threw(this, error);
      if (!mayBeCopied || isMock(actual)) return false;
      const cause = `The inline function ${this.text} is a predicate, and threw when it met a function.`;
      return attempt.cannotTell(new CannotTell(cause, FOR_FUNCTIONS));
    }
    attempt.witness?.answered(this, verdict);
    if (typeof verdict === 'boolean') return verdict;
    if (!isThenable(verdict)) {
      if (!mayBeCopied) return Boolean(verdict);
      const cause = `The inline function ${this.text} is a predicate, but it met a function and gave no boolean.`;
      attempt.doubt = new CannotTell(cause, FOR_FUNCTIONS, true);
      return true;
    }
    verdict.then(undefined, () => undefined);
    throw new MockeryError(
      `The predicate ${this.text} returned a promise, which would match everything. ` +
        'Make it synchronous, or capture() the argument and check it afterwards. ' +
        'To match a function itself, write same(fn).',
    );
  }

  equals(other: Pattern): boolean {
    if (!(other instanceof Predicate) || other.constructor !== this.constructor) return false;
    if (other.test === this.test) return true;
    return this.selfContained && other.selfContained && other.text === this.text;
  }

  // One that reads a variable may count its runs, or answer otherwise later.
  override covers(other: Pattern): boolean {
    return this.equals(other) || (this.selfContained && this.matchesPrimitive(other));
  }

  shown(): unknown {
    return this;
  }

  override toAsymmetricMatcher(): string {
    return this.text;
  }
}

/** A named function as a whole argument: itself against a function, else a predicate. */
export class NamedFunction extends Predicate {
  override matches(actual: unknown, attempt: Attempt): boolean {
    if (typeof actual !== 'function') return super.matches(actual, attempt);
    return unwrapped(actual) === unwrapped(this.test);
  }

  override shown(): unknown {
    return this.test;
  }
}
