/** What a capture has seen. */
export interface Captured<Value> {
  /** The latest value. Reading it is an error if there is none. */
  readonly value: Value;
  /** Every value, oldest call first. */
  readonly values: Value[];
}

/** Stands in a pattern where a `Value` is due, and holds what it saw. */
export type Capture<Value> = unknown extends Value
  ? // eslint-disable-next-line @typescript-eslint/no-explicit-any -- an untyped capture fits any parameter
    any
  : Captured<Value> & Value;

/** What a predicate is given. It is never asked about an argument or a field that is left out. */
export type Present<Value> = Value & (NonNullable<unknown> | null);

type Whole =
  | Date
  | RegExp
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | ((...args: never[]) => unknown);

/** `Value` with every field optional, at every depth. */
export type DeepPartial<Value> = Value extends Whole
  ? Value
  : Value extends readonly unknown[]
    ? { [Index in keyof Value]: DeepPartial<Value[Index]> }
    : Value extends object
      ? { [Key in keyof Value]?: DeepPartial<Value[Key]> }
      : Value;
