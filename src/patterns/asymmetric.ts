import { isDeepStrictEqual } from 'node:util';
import { Pattern } from './pattern';

/** What `expect.any(Date)` and its kin return. */
interface AsymmetricMatcher {
  asymmetricMatch(actual: unknown): unknown;
}

/** Whether an object is one. */
export function isAsymmetric(value: object): value is AsymmetricMatcher {
  return typeof (value as Partial<AsymmetricMatcher>).asymmetricMatch === 'function';
}

/** A runner's asymmetric matcher. */
export class Asymmetric extends Pattern {
  constructor(private readonly matcher: AsymmetricMatcher) {
    super();
  }

  matches(actual: unknown): boolean {
    return Boolean(this.matcher.asymmetricMatch(actual));
  }

  override matchesAbsent(): boolean {
    return this.matches(undefined);
  }

  equals(other: Pattern): boolean {
    return other instanceof Asymmetric && isDeepStrictEqual(other.matcher, this.matcher);
  }

  shown(): unknown {
    return this.matcher;
  }
}
