import { useEqualityTesters } from '../values/jest-equality';

/** What `expect` keeps on the global object. Jest and Vitest use the same key. */
export interface Matchers {
  /** Jest's alone. */
  readonly state: { assertionCalls: number; readonly currentConcurrentTestName?: unknown };
  readonly customEqualityTesters: [];
}

/** Undefined if no `expect` has loaded. */
export function findMatchers(): Matchers | undefined {
  return (globalThis as Record<symbol, Matchers | undefined>)[Symbol.for('$$jest-matchers-object')];
}

/** Lets what `expect.addEqualityTesters` adds take part in patterns. */
export function shareEqualityTesters(): void {
  const matchers = findMatchers();
  if (matchers) useEqualityTesters(() => matchers.customEqualityTesters);
}
