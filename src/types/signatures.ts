// Inference against one signature sees only a function's last overload. Against several, it fills
// them from the last backwards, and repeats the first if there are fewer.
type Overloads<F> = F extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
  (...args: infer A7): infer R7;
  (...args: infer A8): infer R8;
}
  ? [A1, R1] | [A2, R2] | [A3, R3] | [A4, R4] | [A5, R5] | [A6, R6] | [A7, R7] | [A8, R8]
  : F extends abstract new (...args: infer Args) => infer Instance
    ? [Args, Instance]
    : never;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- what comes of an `any` is `any`
type Signatures<F> = 0 extends 1 & F ? [any[], any] : Overloads<F>;

/** The argument lists of a function or class, over its last eight overloads. */
export type ArgumentsOf<F> = Signatures<F>[0];

/** Its results, over the same overloads. */
export type ResultOf<F> = Signatures<F>[1];

type EachSignature<Pair> = Pair extends [infer Args extends unknown[], infer Result]
  ? // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the receiver is not known
    (this: any, ...args: Args) => Result
  : never;

/** A handler for any one of its overloads. */
export type HandlerOf<F> = EachSignature<Signatures<F>>;
