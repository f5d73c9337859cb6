/** The call counts that an assertion or expectation accepts. */
export interface Count {
  readonly least: number;
  readonly most: number;
  /** If set, only these counts between the bounds. */
  readonly among?: readonly number[];
}

export const AT_LEAST_ONCE: Count = { least: 1, most: Infinity };
export const ONCE: Count = { least: 1, most: 1 };

/** Whether `calls` is an accepted count. */
export function allows({ least, most, among }: Count, calls: number): boolean {
  return calls >= least && calls <= most && (among?.includes(calls) ?? true);
}
