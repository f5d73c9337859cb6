import type { Members } from '../foundation/builtins';
import {
  enumerableKeys,
  hasOwn,
  isArray,
  isEnumerable,
  isReference,
  keys as keysOf,
  tagOf,
} from '../foundation/builtins';
import { kindOf } from '../values/kind';
import { isAllPrivate } from '../values/private-state';
import { asAtCall } from '../values/snapshots';
import { pastLimit } from '../values/uncopied';
import { Asymmetric } from './asymmetric';
import type { Attempt, Comparison, Place } from './pattern';
import { ABSENT, below, MOST_EXTRAS, Pattern } from './pattern';

const FEW_KEYS = 16;

/** The object that holds a value's own fields as they were at the call, or the limit that they were past. */
function fieldsOf(actual: Members, { snapshots }: Attempt): Members | string {
  const snapshot = snapshots?.get(actual);
  if (typeof snapshot === 'string') return snapshot;
  return snapshot && kindOf(snapshot) === 'object' ? snapshot : actual;
}

/** `{ a: 1 }`, or when open `{ a: 1, ...any }`. */
export class ObjectPattern extends Pattern {
  constructor(
    readonly keys: readonly PropertyKey[],
    readonly fields: readonly Pattern[],
    readonly open: boolean,
  ) {
    super();
  }

  matches(actual: unknown, attempt: Attempt): boolean {
    if (!this.accepts(actual, attempt.isSimple)) return false;
    const { keys, fields, open } = this;
    if (keys.length === 0 && !open && isAllPrivate(actual)) return false;
    const own = fieldsOf(actual, attempt);
    if (typeof own === 'string') return attempt.cannotTell(pastLimit(own));
    const present = open ? undefined : attempt.isSimple ? keysOf(own) : enumerableKeys(own);
    const isAligned = present !== undefined && this.lists(present);
    for (let index = 0; index < keys.length; index++) {
      const field = fields[index] as Pattern;
      const key = keys[index] as PropertyKey;
      const value = isAligned ? own[key] : this.read(actual, own, key, field, attempt);
      if (!(value === ABSENT ? field.matchesAbsent() : field.meets(value, attempt))) return false;
    }
    return isAligned || !present || this.extraKeys(own, present).length === 0;
  }

  private accepts(actual: unknown, isSimple = false): actual is Members {
    if (!isReference(actual)) return false;
    return this.open || (isSimple ? !isArray(actual) : tagOf(actual) === '[object Object]');
  }

  /** Whether these are its keys, in its order. They mostly are. */
  private lists(present: readonly PropertyKey[]): boolean {
    const { keys } = this;
    if (present.length !== keys.length) return false;
    for (let index = 0; index < keys.length; index++) {
      if (present[index] !== keys[index]) return false;
    }
    return true;
  }

  // An open pattern also sees inherited members, such as a class's getters. So does `toEqual`, where
  // it expects undefined or has an asymmetric matcher.
  private read(
    actual: Members,
    own: Members,
    key: PropertyKey,
    field: Pattern,
    { snapshots }: Attempt,
  ): unknown {
    if (isEnumerable(own, key)) return own[key];
    const seesAll = this.open || field instanceof Asymmetric || field.matchesAbsent();
    if (!seesAll) return ABSENT;
    if (hasOwn(own, key)) return own[key];
    // A field that is there now, and was not at the call, came later.
    if (!(key in actual) || isEnumerable(actual, key)) return ABSENT;
    return (asAtCall(actual, snapshots) as Members)[key];
  }

  private extraKeys(actual: Members, present: readonly PropertyKey[]): PropertyKey[] {
    const { keys } = this;
    const listed = keys.length > FEW_KEYS ? new Set(keys) : undefined;
    return present.filter(
      (key) => !(listed ? listed.has(key) : keys.includes(key)) && actual[key] !== undefined,
    );
  }

  override compare(actual: unknown, place: Place, comparison: Comparison): void {
    const own = this.accepts(actual) && fieldsOf(actual, comparison.attempt);
    const isObject = isReference(own);
    const extras = isObject && !this.open ? this.extraKeys(own, enumerableKeys(own)) : [];
    if (!isObject || extras.length > MOST_EXTRAS) {
      super.compare(actual, place, comparison);
      return;
    }
    for (const [key, field] of this.parts()) {
      const value = this.read(actual as Members, own, key, field, comparison.attempt);
      field.compare(value, below(place, key, field), comparison);
    }
    for (const key of extras) {
      comparison.differences.push({
        ...below(place, key),
        expected: ABSENT,
        received: own[key],
      });
    }
  }

  equals(other: Pattern, orMayBe?: boolean): boolean {
    if (!(other instanceof ObjectPattern) || other.open !== this.open) return false;
    if (other.keys.length !== this.keys.length) return false;
    return this.pairsWith(other, (mine, theirs) => mine.equals(theirs, orMayBe));
  }

  override covers(other: Pattern): boolean {
    if (!(other instanceof ObjectPattern)) return false;
    const fits = this.open || (!other.open && other.keys.length === this.keys.length);
    return fits && this.pairsWith(other, (mine, theirs) => mine.covers(theirs));
  }

  private pairsWith(
    other: ObjectPattern,
    agree: (mine: Pattern, theirs: Pattern) => boolean,
  ): boolean {
    return this.keys.every((key, index) => {
      const theirs = other.fields[other.keys[index] === key ? index : other.keys.indexOf(key)];
      return theirs !== undefined && agree(this.fields[index] as Pattern, theirs);
    });
  }

  override parts(): (readonly [PropertyKey, Pattern])[] {
    return this.keys.map((key, index) => [key, this.fields[index] as Pattern]);
  }

  shown(): unknown {
    return Object.fromEntries(this.parts().map(([key, field]) => [key, field.shown()]));
  }
}
