import { testersVerdict } from '../values/jest-equality';
import type { Attempt, Comparison, Place } from './pattern';
import { ABSENT, Pattern } from './pattern';

/** A pattern for plain data, which the testers of `expect.addEqualityTesters` may overrule. */
export class Tested extends Pattern {
  private readonly expected: unknown;

  constructor(private readonly data: Pattern) {
    super();
    this.expected = data.shown();
  }

  matches(actual: unknown, attempt: Attempt): boolean {
    return testersVerdict(actual, this.expected) ?? this.data.matches(actual, attempt);
  }

  override matchesAbsent(): boolean {
    return this.data.matchesAbsent();
  }

  override compare(actual: unknown, place: Place, comparison: Comparison): void {
    const isOverruled = actual !== ABSENT && testersVerdict(actual, this.expected) !== undefined;
    if (isOverruled) super.compare(actual, place, comparison);
    else this.data.compare(actual, place, comparison);
  }

  equals(other: Pattern, orMayBe?: boolean): boolean {
    return other instanceof Tested && this.data.equals(other.data, orMayBe);
  }

  override covers(other: Pattern): boolean {
    return other instanceof Tested && this.data.covers(other.data);
  }

  override parts(): ReturnType<Pattern['parts']> {
    return this.data.parts();
  }

  shown(): unknown {
    return this.expected;
  }
}
