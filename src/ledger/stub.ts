import type { Twin } from '../patterns/twin';
import type { Outcome } from './outcome';
import type { Spec } from './spec';
import type { Count } from './times';

/** Answers the calls that match its spec. */
export interface Stub {
  readonly spec: Spec;
  outcome: Outcome;
  /** Calls that do not match go on to the real function, as with `mock(f, { arity })`. */
  readonly lenient: boolean;
  hasAnswered?: boolean;
  /** Null if its pattern has none. It is made for the first call. */
  twin?: Twin | null | undefined;
  /** For a `once()` stub: whether it has given its answer. */
  readonly once?: { isUsed: boolean } | undefined;
}

/** A stub that must be used a number of times. */
export interface Expectation extends Stub {
  /** Its place among all expectations. */
  readonly order: number;
  readonly count: Count;
  used: number;
  /** The last error in which `verify` listed it as unmet, and the value of `used` then. */
  reported?: { readonly error: Error; readonly used: number };
}
