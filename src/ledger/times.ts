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

/** Whether so many more calls, or any fewer, could change what `allows` says of `calls`. */
export function hangsOn(count: Count, calls: number, more: number): boolean {
  const verdict = allows(count, calls);
  const turns = [count.least, count.most + 1, ...(count.among ?? []).flatMap((n) => [n, n + 1])];
  return turns.some((n) => n > calls && n <= calls + more && allows(count, n) !== verdict);
}
