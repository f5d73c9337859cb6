import { isReference } from '../foundation/builtins';
import type { CannotTell } from '../values/cannot-tell';
import type { Findings } from '../values/equality';
import type { Snapshots } from '../values/snapshots';
import { pastLimit, Uncopied } from '../values/uncopied';
import { refuseAsText } from './as-text';

/** Stands for an argument, element or key that is not there. */
export const ABSENT = Symbol.for('mockery.absent');

/** What one try of a whole pattern gathers on its way. */
export class Attempt implements Findings {
  /**
   * Copying found the arguments to be only primitives, dense arrays and objects with ordinary
   * properties. A pattern then need not search them for other keys, which costs more than all else.
   */
  isSimple = false;
  /** Values seen by captures. They count only if the whole pattern matches. */
  captured: Map<Keeper, unknown> | undefined = undefined;
  /** The last error that a predicate threw. */
  thrown: { error: unknown } | undefined = undefined;
  /** The first part that could not be compared. With it, a match is only "cannot tell". */
  doubt: CannotTell | undefined = undefined;
  /** What the instances in a recorded call's arguments were at the call. */
  snapshots: Snapshots | undefined = undefined;
  /** Present where a check relies on a predicate's "no". */
  witness: Witness | undefined = undefined;

  /** Notes a part that cannot be compared, and lets the match go on: another part may yet differ. */
  cannotTell(doubt: CannotTell): true {
    this.doubt ??= doubt;
    return true;
  }
}

/** Is told how each run of a predicate ended. */
export interface Witness {
  answered(predicate: Pattern, verdict: unknown): void;
  threw(predicate: Pattern, error: unknown): void;
}

/** The attempt that has called a runner's matcher, for the patterns inside that matcher. */
export const enclosing: { attempt: Attempt | undefined } = { attempt: undefined };

/** A pattern that keeps what whole matches saw. */
export interface Keeper {
  keep(value: unknown, order: number, scope: object): void;
}

/** A place inside a call's arguments. */
export interface Place {
  /** The argument's index, then the keys below it. */
  readonly path: readonly PropertyKey[];
  /** The pinned variable that the expected value came from, and the keys below it. */
  readonly pinned: readonly PropertyKey[] | undefined;
}

/** One place where a call departs from a pattern. Either value may be `ABSENT`. */
export interface Difference extends Place {
  readonly expected: unknown;
  readonly received: unknown;
  readonly thrown?: { error: unknown } | undefined;
}

/** A value with more extra keys or elements than this differs as a whole, not in each of them. */
export const MOST_EXTRAS = 100;

/** How near a call came to a pattern. Made only for a report. */
export class Comparison {
  readonly attempt = new Attempt();
  readonly differences: Difference[] = [];
  agreements = 0;
}

/** The one protocol of every pattern. A pattern is also an asymmetric matcher, so it nests in Jest's. */
export abstract class Pattern {
  /** The variable that this pattern's value was read from. */
  declare pinnedAs: string | undefined;

  /** False is no. True is yes, unless `attempt.doubt` is then set. */
  abstract matches(actual: unknown, attempt: Attempt): boolean;

  /** As `matches`, for an argument or an instance's field, which may have been too large to copy. */
  meets(actual: unknown, attempt: Attempt): boolean {
    if (!attempt.isSimple && Uncopied.is(actual) && this.readsContent())
      return attempt.cannotTell(pastLimit(actual.limit));
    return this.matches(actual, attempt);
  }

  /**
   * Whether `other` is this same pattern, written again.
   *
   * @param orMayBe Values that cannot be told apart count as equal.
   */
  abstract equals(other: Pattern, orMayBe?: boolean): boolean;

  /** What a report prints for it: a value, or `this` to print `toAsymmetricMatcher()`. */
  abstract shown(): unknown;

  /** False if the verdict depends on a value's identity alone, so that no copy is needed. */
  readsContent(): boolean {
    return true;
  }

  /** Whether a missing key or element satisfies it. */
  matchesAbsent(): boolean {
    return false;
  }

  /** True only if it is sure to match everything that `other` does. */
  covers(other: Pattern): boolean {
    return this.equals(other);
  }

  /** Whether `other` stands for one primitive, which this matches. */
  protected matchesPrimitive(other: Pattern): boolean {
    if (other.readsContent() || isReference(other.shown())) return false;
    const attempt = new Attempt();
    try {
      return this.matches(other.shown(), attempt) && !attempt.doubt;
    } catch {
      // The first call that it meets reports this.
      return false;
    }
  }

  /** The patterns inside it, each with its key if that is fixed. */
  parts(): (readonly [PropertyKey | undefined, Pattern])[] {
    return [];
  }

  /** Adds to `comparison` where `actual` departs from it. */
  compare(actual: unknown, place: Place, comparison: Comparison): void {
    const { attempt } = comparison;
    attempt.thrown = undefined;
    if (actual === ABSENT ? this.matchesAbsent() : this.meets(actual, attempt)) {
      comparison.agreements++;
      return;
    }
    const expected = this.expectedIn(attempt);
    comparison.differences.push({ ...place, expected, received: actual, thrown: attempt.thrown });
  }

  /** What was due at this point of an attempt. */
  protected expectedIn(_attempt: Attempt): unknown {
    return this.shown();
  }

  get $$typeof(): symbol {
    return Symbol.for('jest.asymmetricMatcher');
  }

  asymmetricMatch(actual: unknown): boolean {
    const outer = enclosing.attempt;
    const attempt = new Attempt();
    attempt.snapshots = outer?.snapshots;
    attempt.witness = outer?.witness;
    if (!this.meets(actual, attempt)) return false;
    if (!attempt.doubt) return true;
    if (outer) return outer.cannotTell(attempt.doubt);
    throw attempt.doubt.error('a value matches its pattern');
  }

  toAsymmetricMatcher(): string {
    return this.pinnedAs ?? 'a pattern';
  }

  toString(): string {
    return this.toJSON();
  }

  toJSON(): string {
    const text = this.toAsymmetricMatcher();
    refuseAsText(text);
    return text;
  }
}

/** The place one key further in, where `pattern` (if any) is due. */
export function below(place: Place, key: PropertyKey, pattern?: Pattern): Place {
  const pinned = pattern?.pinnedAs ? [pattern.pinnedAs] : place.pinned && [...place.pinned, key];
  return { path: [...place.path, key], pinned };
}

/** Each pinned variable in a pattern, with its value, in the order written. */
export function pinnedIn(
  pattern: Pattern,
  found = new Map<string, unknown>(),
): Map<string, unknown> {
  if (pattern.pinnedAs) return found.set(pattern.pinnedAs, pattern.shown());
  for (const [, part] of pattern.parts()) pinnedIn(part, found);
  return found;
}
