import { isDeepStrictEqual } from 'node:util';
import { is } from '../foundation/builtins';
import { Comparer } from '../values/equality';
import { unwrapped } from '../values/identity';
import { Origin } from '../values/origin';
import { Asymmetric } from './asymmetric';
import { Attempt, Pattern } from './pattern';
import { Uncopied } from '../values/uncopied';

/** A number, string or other primitive. */
export class Primitive extends Pattern {
  constructor(readonly value: unknown) {
    super();
  }

  matches(actual: unknown): boolean {
    const { value } = this;
    // `Object.is` is a call, and only for numbers does it say anything else.
    return typeof value === 'number' ? is(actual, value) : actual === value;
  }

  override matchesAbsent(): boolean {
    return this.value === undefined;
  }

  override readsContent(): boolean {
    return false;
  }

  equals(other: Pattern): boolean {
    return other instanceof Primitive && is(other.value, this.value);
  }

  shown(): unknown {
    return this.value;
  }
}

/** `same(x)`: that very reference. */
export class Same extends Pattern {
  protected readonly value: unknown;

  constructor(value: unknown) {
    super();
    this.value = unwrapped(Origin.of(value));
  }

  matches(actual: unknown, _attempt: Attempt): boolean {
    if (Uncopied.is(actual)) return actual.standsFor(this.value);
    return is(unwrapped(Origin.of(actual)), this.value);
  }

  override readsContent(): boolean {
    return false;
  }

  equals(other: Pattern): boolean {
    return other instanceof Same && is(other.value, this.value);
  }

  shown(): unknown {
    return this.value;
  }
}

/** What two patterns' values are to each other, whichever is taken for the argument. */
function areTwins(a: unknown, b: unknown, orMayBe = false): boolean {
  const attempt = new Attempt();
  const comparer = new Comparer(attempt, (matcher, other) => isDeepStrictEqual(matcher, other));
  return comparer.equal(a, b) && comparer.equal(b, a) && (orMayBe || !attempt.doubt);
}

/** A function that came inside a value, so that the test may never have seen it. */
export class Closure extends Same {
  override matches(actual: unknown, attempt: Attempt): boolean {
    return typeof actual === 'function' && new Comparer(attempt).equal(actual, this.value);
  }

  override equals(other: Pattern, orMayBe?: boolean): boolean {
    return other instanceof Same && areTwins(other.shown(), this.value, orMayBe);
  }
}

/** A Date, Map, class instance or any other object that is compared whole. */
export class Equal extends Pattern {
  constructor(private readonly value: unknown) {
    super();
  }

  matches(actual: unknown, attempt: Attempt): boolean {
    const comparer = new Comparer(attempt, (matcher, part, isTentative) => {
      const pattern = matcher instanceof Pattern ? matcher : new Asymmetric(matcher);
      if (!isTentative) return pattern.meets(part, attempt);
      const { captured } = attempt;
      attempt.captured = undefined;
      const isMatch = pattern.meets(part, attempt);
      attempt.captured = captured;
      return isMatch;
    });
    return comparer.equal(actual, this.value);
  }

  equals(other: Pattern, orMayBe?: boolean): boolean {
    return other instanceof Equal && areTwins(other.value, this.value, orMayBe);
  }

  shown(): unknown {
    return this.value;
  }
}
