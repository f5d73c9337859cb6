import { Owner } from './owner';

/** What the engine asks of a test runner's adapter. */
export interface Runner {
  /** The suite that is being defined or run. */
  currentSuite(): Owner;
  /** Counts an assertion for `expect.hasAssertions()`. */
  countAssertion(): void;
  /** Set if the runner cannot tell tests apart: what the user must do about it. */
  readonly advice?: string;
}

/** Encloses every other owner. */
export const root = new Owner('suite', undefined);

/** A runner that reports nothing. Only `withMocks` makes owners under it. */
export function silentRunner(advice: string): Runner {
  return { currentSuite: () => root, countAssertion: () => undefined, advice };
}

/** The runner in use. */
export let runner: Runner = silentRunner(
  'Wrap the test in withMocks(() => { ... }). Under Vitest, add the plugin from mockery/vite instead.',
);

/** Called once by the adapter that finds its runner. */
export function useRunner(found: Runner): void {
  runner = found;
}
