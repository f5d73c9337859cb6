import type { Members } from '../builtins';
import { enumerableKeys, hasOwn, isReference, tagOf } from '../builtins';
import type { Attempt, Comparison, Place } from './pattern';
import { ABSENT, below, Pattern } from './pattern';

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
    const { keys, fields } = this;
    for (let index = 0; index < keys.length; index++) {
      const field = fields[index] as Pattern;
      const value = this.read(actual, keys[index] as PropertyKey);
      if (!(value === ABSENT ? field.matchesAbsent() : field.matches(value, attempt))) return false;
    }
    return this.open || this.extraKeys(actual).length === 0;
  }

  private accepts(actual: unknown): actual is Members {
    return isReference(actual) && (this.open || tagOf(actual) === '[object Object]');
  }

  // An open pattern also sees inherited members, such as a class's getters.
  private read(actual: Members, key: PropertyKey): unknown {
    return (this.open ? key in actual : hasOwn(actual, key)) ? actual[key] : ABSENT;
  }

  private extraKeys(actual: Members): PropertyKey[] {
    const { keys } = this;
    const present = enumerableKeys(actual);
    if (present.every((key, index) => key === keys[index])) return [];
    const listed = new Set(keys);
    return present.filter((key) => !listed.has(key) && actual[key] !== undefined);
  }

  override compare(actual: unknown, place: Place, comparison: Comparison): void {
    if (!this.accepts(actual)) {
      super.compare(actual, place, comparison);
      return;
    }
    for (const [key, field] of this.parts()) {
      field.compare(this.read(actual, key), below(place, key, field), comparison);
    }
    for (const key of this.open ? [] : this.extraKeys(actual)) {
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
