import type { Members } from '../foundation/builtins';
import { enumerableKeys, is, isEnumerable, isReference } from '../foundation/builtins';
import { CannotTell } from './cannot-tell';
import { isMock, unwrapped } from './identity';
import { testersVerdict } from './jest-equality';
import { kindFor } from './kind';
import { instance } from './kinds/instance';
import { object } from './kinds/object';
import { isIterator } from './kinds/unique';
import type { Comparing } from './protocol';
import type { Snapshots } from './snapshots';
import { pastLimit, Uncopied } from './uncopied';

/** What a comparison reads and leaves beside its answer. */
export interface Findings {
  /** The first part that could not be compared. With it, a match is only "cannot tell". */
  doubt: CannotTell | undefined;
  readonly snapshots: Snapshots | undefined;
}

/** What `expect.any(Date)` and its kin return. A pattern is one too. */
export interface Matcher {
  asymmetricMatch(actual: unknown): unknown;
}

/** Whether a value is one. */
export function isMatcher(value: unknown): value is Matcher {
  return isReference(value) && !isMock(value) && typeof value.asymmetricMatch === 'function';
}

/** Tries a matcher inside the expected value. A tentative try may yet be dropped for another. */
type TryMatcher = (matcher: Matcher, actual: unknown, isTentative: boolean) => boolean;

/** Compares two values, each part by its kind. */
export class Comparer implements Comparing {
  private readonly actuals: object[] = [];
  private readonly expecteds: object[] = [];
  private tentative = 0;

  /** @param tryMatcher Without it, a matcher is a value like any other. */
  constructor(
    private readonly findings: Findings,
    private readonly tryMatcher?: TryMatcher,
  ) {}

  equal(actual: unknown, expected: unknown): boolean {
    if (this.tryMatcher && actual !== expected && isMatcher(expected))
      return this.tryMatcher(expected, actual, this.tentative > 0);
    if (Uncopied.is(actual)) return isReference(expected) && this.doubt(pastLimit(actual.limit));
    const verdict = testersVerdict(actual, expected);
    if (verdict !== undefined) return verdict;
    if (is(actual, expected)) return true;
    if (!isReference(actual) || !isReference(expected)) return false;
    if (unwrapped(actual) === unwrapped(expected)) return true;
    if (isMock(actual) || isMock(expected) || isIterator(actual) || isIterator(expected))
      return false;
    return this.references(actual, expected);
  }

  private references(actual: object, expected: object): boolean {
    const [mine, theirs] = [kindFor(actual), kindFor(expected)];
    const isMixed = [mine, theirs].every((kind) => kind === object || kind === instance);
    if (mine !== theirs && !isMixed) return false;
    const snapshot = this.findings.snapshots?.get(actual);
    if (typeof snapshot === 'string') return this.doubt(pastLimit(snapshot));

    const { actuals, expecteds } = this;
    // A pair that is met again inside itself is equal unless something else differs.
    for (let at = actuals.indexOf(actual); at >= 0; at = actuals.indexOf(actual, at + 1)) {
      if (expecteds[at] === expected) return true;
    }
    actuals.push(actual);
    expecteds.push(expected);
    const kind: typeof mine = mine === theirs ? mine : object;
    const isEqual = kind.equals(actual, expected, this);
    actuals.pop();
    expecteds.pop();
    return isEqual;
  }

  fields(actual: object, expected: object): boolean {
    const [mine, theirs] = [actual as Members, expected as Members];
    for (const key of enumerableKeys(theirs)) {
      const due = theirs[key];
      // As in `toEqual`, an inherited member counts where the pattern has undefined or a matcher.
      const isSeen = isEnumerable(mine, key) || due === undefined || isMatcher(due);
      if (!isSeen || !this.equal(mine[key], due)) return false;
    }
    return enumerableKeys(mine).every(
      (key) => isEnumerable(theirs, key) || (mine[key] === undefined && theirs[key] === undefined),
    );
  }

  some<Item>(candidates: Iterable<Item>, test: (candidate: Item) => boolean): boolean {
    const { findings } = this;
    const earlier = findings.doubt;
    let best: boolean | CannotTell = false;
    this.tentative++;
    for (const candidate of candidates) {
      findings.doubt = undefined;
      if (test(candidate)) best = (findings.doubt as CannotTell | undefined) ?? true;
      if (best === true) break;
    }
    this.tentative--;
    findings.doubt = earlier;
    return typeof best === 'boolean' ? best : this.doubt(best);
  }

  isMatcher(expected: unknown): boolean {
    return isMatcher(expected);
  }

  atCall(actual: object): Members | undefined {
    return this.findings.snapshots?.get(actual) as Members | undefined;
  }

  cannotTell(cause: string, fix: string): true {
    return this.doubt(new CannotTell(cause, fix));
  }

  private doubt(doubt: CannotTell): true {
    this.findings.doubt ??= doubt;
    return true;
  }
}
