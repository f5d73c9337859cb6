import { MockeryError } from '../errors';
import { isEqual } from './equality';
import type { Attempt, Keeper } from './pattern';
import { Pattern } from './pattern';

/** `capture()`: matches anything, and keeps what whole matches saw. */
export class Capture extends Pattern implements Keeper {
  // Keyed by the call's order, so a call that two assertions match is kept once.
  readonly #seen = new Map<number, { value: unknown; scope: object }>();
  readonly #isVisible: (scope: object) => boolean;

  /** @param isVisible Says whose values the reader may see, for a capture that tests share. */
  constructor(isVisible: (scope: object) => boolean) {
    super();
    this.#isVisible = isVisible;
  }

  get values(): unknown[] {
    const visible = [...this.#seen].filter(([, { scope }]) => this.#isVisible(scope));
    return visible.sort(([a], [b]) => a - b).map(([, { value }]) => value);
  }

  get value(): unknown {
    const { values } = this;
    if (values.length > 0) return values.at(-1);
    throw new MockeryError(
      'This capture holds no value: no call has matched a pattern that uses it. ' +
        'Read .value after the call or the assertion, or read .values, which may be empty.',
    );
  }

  keep(value: unknown, order: number, scope: object): void {
    this.#seen.set(order, { value, scope });
  }

  matches(actual: unknown, attempt: Attempt): boolean {
    const captured = (attempt.captured ??= new Map<Keeper, unknown>());
    if (captured.has(this)) return isEqual(actual, captured.get(this));
    captured.set(this, actual);
    return true;
  }

  equals(other: Pattern): boolean {
    return other === this;
  }

  shown(): unknown {
    return this;
  }

  protected override expectedIn({ captured }: Attempt): unknown {
    return captured?.has(this) ? captured.get(this) : this;
  }

  override toAsymmetricMatcher(): string {
    return 'capture()';
  }
}
