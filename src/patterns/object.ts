import type { Members } from '../foundation/builtins';
import {
  enumerableKeys,
  isEnumerable,
  isReference,
  keys as keysOf,
  tagOf,
} from '../foundation/builtins';
import { Asymmetric } from './asymmetric';
import type { Attempt, Comparison, Place } from './pattern';
import { ABSENT, below, MOST_EXTRAS, Pattern } from './pattern';

const FEW_KEYS = 16;

/** `{ a: 1 }`, or when open `{ a: 1, ...any }`. */
export class ObjectPattern extends Pattern {
  constructor(
    private readonly keys: readonly PropertyKey[],
    private readonly fields: readonly Pattern[],
    private readonly open: boolean,
  ) {
    super();
  }

  matches(actual: unknown, attempt: Attempt): boolean {
    if (!this.accepts(actual)) return false;
    const { keys, fields, open } = this;
    const present = open ? undefined : attempt.isSimple ? keysOf(actual) : enumerableKeys(actual);
    const isAligned = present !== undefined && this.lists(present);
    for (let index = 0; index < keys.length; index++) {
      const field = fields[index] as Pattern;
      const key = keys[index] as PropertyKey;
      const value = isAligned ? actual[key] : this.read(actual, key, field);
      if (!(value === ABSENT ? field.matchesAbsent() : field.matches(value, attempt))) return false;
    }
    return isAligned || !present || this.extraKeys(actual, present).length === 0;
  }

  private accepts(actual: unknown): actual is Members {
    return isReference(actual) && (this.open || tagOf(actual) === '[object Object]');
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
  private read(actual: Members, key: PropertyKey, field: Pattern): unknown {
    if (isEnumerable(actual, key)) return actual[key];
    const seesAll = this.open || field instanceof Asymmetric || field.matchesAbsent();
    return seesAll && key in actual ? actual[key] : ABSENT;
  }

  private extraKeys(actual: Members, present: readonly PropertyKey[]): PropertyKey[] {
    const { keys } = this;
    const listed = keys.length > FEW_KEYS ? new Set(keys) : undefined;
    return present.filter(
      (key) => !(listed ? listed.has(key) : keys.includes(key)) && actual[key] !== undefined,
    );
  }

  override compare(actual: unknown, place: Place, comparison: Comparison): void {
    const isObject = this.accepts(actual);
    const extras = isObject && !this.open ? this.extraKeys(actual, enumerableKeys(actual)) : [];
    if (!isObject || extras.length > MOST_EXTRAS) {
      super.compare(actual, place, comparison);
      return;
    }
    for (const [key, field] of this.parts()) {
      field.compare(this.read(actual, key, field), below(place, key, field), comparison);
    }
    for (const key of extras) {
      comparison.differences.push({
        ...below(place, key),
        expected: ABSENT,
        received: actual[key],
      });
    }
  }

  equals(other: Pattern): boolean {
    if (!(other instanceof ObjectPattern) || other.open !== this.open) return false;
    return other.keys.length === this.keys.length && this.pairsWith(other, 'equals');
  }

  override covers(other: Pattern): boolean {
    if (!(other instanceof ObjectPattern)) return false;
    const fits = this.open || (!other.open && other.keys.length === this.keys.length);
    return fits && this.pairsWith(other, 'covers');
  }

  private pairsWith(other: ObjectPattern, relation: 'equals' | 'covers'): boolean {
    return this.keys.every((key, index) => {
      const theirs = other.fields[other.keys[index] === key ? index : other.keys.indexOf(key)];
      return theirs !== undefined && (this.fields[index] as Pattern)[relation](theirs);
    });
  }

  override parts(): (readonly [PropertyKey, Pattern])[] {
    return this.keys.map((key, index) => [key, this.fields[index] as Pattern]);
  }

  shown(): unknown {
    return Object.fromEntries(this.parts().map(([key, field]) => [key, field.shown()]));
  }
}
