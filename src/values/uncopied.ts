import { CannotTell } from './cannot-tell';
import { Origin } from './origin';

const tokens = new WeakMap<object, object>();

/** The answer for a value that was not copied. `limit` completes the sentence "It ...". */
export function pastLimit(limit: string): CannotTell {
  return new CannotTell(
    `A value in its arguments ${limit}, so it was not copied and may have changed since.`,
    'Match it with any or same(value), or check it during the call with given(...).does(...).',
  );
}

/**
 * Takes the place of a value that was past a limit. It can tell that value from others, and does not
 * keep it alive: a test may pass gigabytes through a watched function.
 */
export class Uncopied {
  readonly #token: object;

  /** @param limit Completes the sentence "It ...". */
  constructor(
    value: object,
    readonly limit: string,
  ) {
    const original = Origin.of(value) as object;
    this.#token = tokens.get(original) ?? {};
    tokens.set(original, this.#token);
  }

  /** Whether `value` is one. It runs no trap of a proxy, as `instanceof` would. */
  static is(value: unknown): value is Uncopied {
    return typeof value === 'object' && value !== null && #token in value;
  }

  standsFor(value: unknown): boolean {
    return tokens.get(value as object) === this.#token;
  }

  // A report prints it as it does a pattern.
  get $$typeof(): symbol {
    return Symbol.for('jest.asymmetricMatcher');
  }

  toAsymmetricMatcher(): string {
    return '[not copied]';
  }
}
