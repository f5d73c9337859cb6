import type { Members } from '../foundation/builtins';
import { enumerableKeys, isArray } from '../foundation/builtins';
import { pastLimit } from '../values/uncopied';
import type { Attempt, Comparison, Place } from './pattern';
import { ABSENT, below, MOST_EXTRAS } from './pattern';
import { Sequence } from './sequence';

const INDEX = /^(?:0|[1-9]\d*)$/;
const isIndex = (key: PropertyKey): boolean => typeof key === 'string' && INDEX.test(key);

/** The keys of an array that are no index and hold a value. `toEqual` compares those too. */
export function extraKeys(array: readonly unknown[]): PropertyKey[] {
  const keys = enumerableKeys(array);
  let first = keys.length;
  // Indexes come first, so the others end the list.
  for (let key = keys[first - 1]; key !== undefined; key = keys[--first - 1]) {
    if (isIndex(key)) break;
  }
  return keys.slice(first).filter((key) => (array as unknown as Members)[key] !== undefined);
}

/** `[a, b]` and `[a, ...any]`. */
export class ArrayPattern extends Sequence {
  matches(passed: unknown, attempt: Attempt): boolean {
    if (!isArray(passed)) return false;
    const actual = attempt.snapshots?.get(passed) ?? passed;
    if (!isArray(actual)) return attempt.cannotTell(pastLimit(actual as string));
    const { head } = this;
    const { length } = actual;
    if (this.tail) return this.matchesEnds(actual, length, attempt);
    for (let index = 0; index < head.length; index++) {
      const item = head[index] as (typeof head)[number];
      if (!(index < length ? item.matches(actual[index], attempt) : item.matchesAbsent()))
        return false;
    }
    if (length <= head.length && attempt.isSimple) return true;
    // As in `toEqual`, an undefined element equals a missing one. A sparse array may be very long.
    if (actual[head.length] !== undefined) return false;
    const isListed = (key: string | symbol): boolean => isIndex(key) && Number(key) < head.length;
    return enumerableKeys(actual).every(
      (key) => isListed(key) || (actual as unknown as Members)[key] === undefined,
    );
  }

  protected mayFallShort(): boolean {
    return !this.tail;
  }

  override compare(actual: unknown, place: Place, comparison: Comparison): void {
    if (!isArray(actual) || (!this.tail && actual.length > this.head.length + MOST_EXTRAS)) {
      super.compare(actual, place, comparison);
      return;
    }
    this.compareItems(actual, actual.length, place, comparison);
    for (const key of this.tail ? [] : extraKeys(actual)) {
      const received = (actual as unknown as Members)[key];
      comparison.differences.push({ ...below(place, key), expected: ABSENT, received });
    }
  }
}
