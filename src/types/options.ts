/** How many calls: exactly so many, one of a list, or within bounds. */
export type Times =
  | number
  | { in: readonly number[]; atLeast?: never; atMost?: never }
  | { atLeast: number; atMost?: number; in?: never }
  | { atLeast?: number; atMost: number; in?: never };

/** Options of `assertCalled` and `refuteCalled`. */
export interface AssertOptions {
  /** The default is at least once. */
  times?: Times;
  /** Counts only calls with this many arguments. A written call fixes that itself. */
  arity?: number;
}

/** Options of `expectCall`. */
export interface ExpectOptions {
  /** The default is exactly once. */
  times?: Times;
}

/** Options of `mock`. */
export interface MockOptions {
  /** Answers only calls with this many arguments. Others reach the real function. */
  arity?: number;
}

/** Options of `mockable` and `proxyOf`. */
export interface SeamOptions<Subject> {
  /** Answers, with the functions that it has, the calls that no stub does. */
  by?: Subject extends (...args: infer Args) => infer Result
    ? (...args: Args) => Result
    : Partial<Subject>;
}

/** Any function or class. */
export type Callable =
  ((...args: never[]) => unknown) | (abstract new (...args: never[]) => unknown);
