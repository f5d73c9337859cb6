import { Origin } from './origin';

const tokens = new WeakMap<object, object>();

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
