// Jest's equality is loaded only when a user's tester or a kind needs it.

import type * as ExpectUtils from '@jest/expect-utils';
import { loadLazily } from '../foundation/lazy';

type Tester = ExpectUtils.Tester;

let expectUtils: typeof ExpectUtils | undefined;
let usersTesters: () => readonly Tester[] = () => [];

/** `@jest/expect-utils`. */
export function jestEquality(): typeof ExpectUtils {
  return (expectUtils ??= loadLazily('@jest/expect-utils') as typeof ExpectUtils);
}

/** Lets a runner's `expect.addEqualityTesters` take part, as it does in `toEqual`. */
export function useEqualityTesters(read: () => readonly Tester[]): void {
  usersTesters = read;
}

/** Whether the user has added equality testers, which may overrule any comparison. */
export function hasEqualityTesters(): boolean {
  return usersTesters().length > 0;
}

/** What the user's equality testers say of two values. Undefined if none of them knows. */
export function testersVerdict(actual: unknown, expected: unknown): boolean | undefined {
  const testers = usersTesters();
  for (const tester of testers) {
    const { equals, iterableEquality } = jestEquality();
    const verdict = tester.call({ equals }, actual, expected, [...testers, iterableEquality]);
    if (verdict !== undefined) return verdict;
  }
  return undefined;
}
