import type { Fn } from '../foundation/builtins';
import { isThenable } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import { unwrapped } from '../values/identity';
import type { Attempt } from './pattern';
import { Pattern } from './pattern';

/** `where(test)`, or a function written inline. */
export class Predicate extends Pattern {
  /**
   * @param text The predicate as it was written.
   * @param selfContained It reads no variable that could differ, so equal text means an equal test.
   */
  constructor(
    protected readonly test: Fn,
    private readonly text: string,
    private readonly selfContained = false,
  ) {
    super();
  }

  matches(actual: unknown, attempt: Attempt): boolean {
    const { test } = this;
    let verdict: unknown;
    try {
      verdict = test(actual);
    } catch (error) {
      attempt.thrown = { error };
      return false;
    }
    if (!isThenable(verdict)) return Boolean(verdict);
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
