// The methods of `jest.fn()` and `vi.fn()`, and what to write in their place. The macro reads this too.

const OUTCOMES = new Map([
  ['mockReturnValue', 'returns(value)'],
  ['mockResolvedValue', 'resolves(value)'],
  ['mockRejectedValue', 'rejects(error)'],
  ['mockThrow', 'throws(error)'],
  ['mockImplementation', 'does(handler)'],
]);

const outcomes = [...OUTCOMES].flatMap(([name, outcome]): [string, string][] => [
  [name, `.${outcome}`],
  [`${name}Once`, `.once().${outcome}`],
]);

/** Each method that chooses an outcome, with what follows a stub in its place. */
export const JEST_OUTCOMES: ReadonlyMap<string, string> = new Map([
  ...outcomes,
  ['mockReturnThis', '.does(function () { return this; })'],
]);

const VERBS = new Map([
  ['mockClear', 'clearCalls'],
  ['mockReset', 'reset'],
  ['mockRestore', 'reset'],
]);

/** Whether a key is one of those methods. */
export const isJestName = (key: string): boolean => JEST_OUTCOMES.has(key) || VERBS.has(key);

/**
 * The message for using one of them on a stub or a mock.
 *
 * @param fn The function, as it was written.
 * @param stub The stub, as it was written.
 */
export function insteadOfJestName(key: string, fn: string, stub = `mock(${fn})`): string {
  const outcome = JEST_OUTCOMES.get(key);
  const instead = outcome === undefined ? `${VERBS.get(key)}(${fn})` : stub + outcome;
  return `.${key} belongs to the runner's mocks, not to Mockery's. Write ${instead}.`;
}

const RECORDS = ['calls', 'lastCall', 'results', 'instances', 'contexts', 'invocationCallOrder'];

/** Whether a member is read as in `save.mock.calls`, where `holder` is `save.mock`. */
export function isJestRecord(holder: string, key: string): boolean {
  return holder.endsWith('.mock') && RECORDS.includes(key);
}

/** The message for reading such a member. */
export function insteadOfJestRecord(holder: string, key: string): string {
  const fn = holder.slice(0, -'.mock'.length);
  return `.mock.${key} belongs to the runner's mocks, not to Mockery's. For the arguments of each call, write calls(${fn}).`;
}
