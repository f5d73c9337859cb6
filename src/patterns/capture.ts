import { MockeryError } from '../foundation/errors';
import { limits } from '../foundation/limits';
import { Comparer } from '../values/equality';
import { asPassed } from '../values/original';
import type { Attempt, Keeper } from './pattern';
import { Pattern } from './pattern';
import { Uncopied } from '../values/uncopied';

interface Kept {
  readonly value: unknown;
  readonly order: number;
  readonly scope: object;
}

function valueOf({ value }: Kept): unknown {
  if (!Uncopied.is(value)) return asPassed(value);
  throw new MockeryError(
    `A value that this capture saw ${value.limit}, so it was not copied. ` +
      'Check it during the call, with given(...).does(...).',
  );
}

/** `capture()`: matches anything, and keeps what whole matches saw. */
export class Capture extends Pattern implements Keeper {
  // Keyed by the call's order, so a call that two assertions match is kept once.
  readonly #seen = new Map<number, Kept>();
  #latest: Kept | undefined;
  #hasOverflowed = false;
  readonly #isVisible: (scope: object) => boolean;

  /** @param isVisible Says whose values the reader may see, for a capture that tests share. */
  constructor(isVisible: (scope: object) => boolean) {
    super();
    this.#isVisible = isVisible;
  }

  get values(): unknown[] {
    return this.#visible().map(valueOf);
  }

  get value(): unknown {
    const latest = this.#latest;
    const kept = latest && this.#isVisible(latest.scope) ? latest : this.#visible().at(-1);
    if (kept) return valueOf(kept);
    throw new MockeryError(
      'This capture holds no value: no call has matched a pattern that uses it. ' +
        'Read .value after the call or the assertion, or read .values, which may be empty.',
    );
  }

  #visible(): Kept[] {
    if (this.#hasOverflowed) {
      throw new MockeryError(
        `This capture saw more than ${limits.calls} values, and keeps no more than that. ` +
          'Read .value for the latest, or check each during the call, with given(...).does(...).',
      );
    }
    const visible = [...this.#seen.values()].filter(({ scope }) => this.#isVisible(scope));
    return visible.sort((a, b) => a.order - b.order);
  }

  keep(value: unknown, order: number, scope: object): void {
    const kept = { value, order, scope };
    if (order >= (this.#latest?.order ?? 0)) this.#latest = kept;
    if (this.#seen.size < limits.calls || this.#seen.has(order)) this.#seen.set(order, kept);
    else this.#hasOverflowed = true;
  }

  /** Forgets what it saw of the call that has this place in the order of all calls. */
  forget(order: number): void {
    this.#seen.delete(order);
    if (this.#latest?.order === order) this.#latest = undefined;
  }

  matches(actual: unknown, attempt: Attempt): boolean {
    const captured = (attempt.captured ??= new Map<Keeper, unknown>());
    if (captured.has(this)) return new Comparer(attempt).equal(actual, captured.get(this));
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
