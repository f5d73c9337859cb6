import { rest } from './any';
import type { Attempt, Comparison, Place } from './pattern';
import { ABSENT, below, Pattern } from './pattern';

/** Patterns in a row, with at most one `...any` among them: an array, or a call's arguments. */
export abstract class Sequence extends Pattern {
  /** The patterns before `...any`, or all of them. */
  readonly head: readonly Pattern[];
  /** The patterns after `...any`. Undefined if there is none. */
  readonly tail: readonly Pattern[] | undefined;

  constructor(private readonly items: readonly Pattern[]) {
    super();
    const gap = items.indexOf(rest);
    this.head = gap < 0 ? items : items.slice(0, gap);
    this.tail = gap < 0 ? undefined : items.slice(gap + 1);
  }

  /** Matches the first `length` values against a sequence that has a `...any`. */
  protected matchesEnds(values: readonly unknown[], length: number, attempt: Attempt): boolean {
    const { head, tail = [] } = this;
    const start = length - tail.length;
    return (
      start >= head.length &&
      head.every((item, index) => item.meets(values[index], attempt)) &&
      tail.every((item, index) => item.meets(values[start + index], attempt))
    );
  }

  /** The pattern that the value at `index` of `length` values meets, if any. */
  protected itemAt(index: number, length: number): Pattern | undefined {
    const { head, tail = [] } = this;
    return head[index] ?? tail[index - Math.max(length - tail.length, head.length)];
  }

  /** Compares each of the first `length` values, and notes those that are missing or left over. */
  protected compareItems(
    values: readonly unknown[],
    length: number,
    place: Place,
    comparison: Comparison,
  ): void {
    const needed = this.head.length + (this.tail?.length ?? 0);
    for (let index = 0; index < Math.max(length, needed); index++) {
      if (this.tail && index === this.head.length) index += Math.max(length - needed, 0);
      const item = this.itemAt(index, length);
      const at = below(place, index, item);
      const received = index < length ? values[index] : ABSENT;
      if (item && (received !== ABSENT || this.mayFallShort())) {
        item.compare(received, at, comparison);
      } else if (item || (!this.tail && received !== undefined)) {
        comparison.differences.push({ ...at, expected: item ? item.shown() : ABSENT, received });
      }
    }
  }

  /** Whether a pattern that accepts a missing value may stand past the end. */
  protected abstract mayFallShort(): boolean;

  equals(other: Pattern, orMayBe?: boolean): boolean {
    return this.pairsWith(other, (mine, theirs) => mine.equals(theirs, orMayBe));
  }

  override covers(other: Pattern): boolean {
    if (this.tail?.length !== 0 || !(other instanceof Sequence)) {
      return this.pairsWith(other, (mine, theirs) => mine.covers(theirs));
    }
    return this.head.every((mine, index) => {
      const theirs = other.head[index];
      return theirs !== undefined && mine.covers(theirs);
    });
  }

  private pairsWith(other: Pattern, agree: (mine: Pattern, theirs: Pattern) => boolean): boolean {
    if (!(other instanceof Sequence) || other.items.length !== this.items.length) return false;
    if (other.head.length !== this.head.length) return false;
    return this.items.every((mine, index) => agree(mine, other.items[index] as Pattern));
  }

  override parts(): (readonly [PropertyKey | undefined, Pattern])[] {
    return this.items.map((item, index) => [index < this.head.length ? index : undefined, item]);
  }

  shown(): unknown[] {
    return this.items.map((item) => item.shown());
  }
}
