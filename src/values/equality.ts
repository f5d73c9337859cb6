import { types } from 'node:util';
import type * as ExpectUtils from '@jest/expect-utils';
import type { Members } from '../foundation/builtins';
import { is, isReference, tagOf } from '../foundation/builtins';
import { loadLazily } from '../foundation/lazy';
import { isMock, unwrapped } from './identity';

type Tester = ExpectUtils.Tester;

let expectUtils: typeof ExpectUtils | undefined;
let usersTesters: () => readonly Tester[] = () => [];

/** Lets a runner's `expect.addEqualityTesters` take part, as it does in `toEqual`. */
export function useEqualityTesters(read: () => readonly Tester[]): void {
  usersTesters = read;
}

/** Whether the user has added equality testers, which may overrule any comparison. */
export function hasEqualityTesters(): boolean {
  return usersTesters().length > 0;
}

function bytesOf(value: ArrayBufferLike | ArrayBufferView): Buffer {
  return ArrayBuffer.isView(value)
    ? Buffer.from(value.buffer, value.byteOffset, value.byteLength)
    : Buffer.from(value);
}

// These show no content to compare, or would be used up by a comparison.
function hasOnlyIdentity(value: Members): boolean {
  if (typeof value === 'function' || isMock(value)) return true;
  if (types.isPromise(value) || types.isWeakMap(value) || types.isWeakSet(value)) return true;
  return Symbol.iterator in value && typeof value.next === 'function';
}

const isError = (value: unknown): value is Error =>
  types.isNativeError(value) || value instanceof Error;

function isBinary(value: unknown): value is ArrayBufferLike | ArrayBufferView {
  return types.isAnyArrayBuffer(value) || ArrayBuffer.isView(value);
}

function sameBytes(a: ArrayBufferLike | ArrayBufferView, b: typeof a): boolean {
  if (tagOf(a) !== tagOf(b) || a.byteLength !== b.byteLength) return false;
  if (!tagOf(a).includes('Float')) return bytesOf(a).equals(bytesOf(b));
  // NaN has many encodings.
  return (a as Float64Array).every((float, index) => is(float, (b as Float64Array)[index]));
}

/** The cases where `toEqual` would call unlike things equal, or would depend on the realm. */
function stricter(a: unknown, b: unknown): boolean | undefined {
  if (!isReference(a) || !isReference(b)) return undefined;
  if (hasOnlyIdentity(a) || hasOnlyIdentity(b)) return unwrapped(a) === unwrapped(b);
  if (isError(a) && isError(b)) return a.message === b.message;
  if (isBinary(a) && isBinary(b)) return sameBytes(a, b);
  return undefined;
}

function jestEquality(): typeof ExpectUtils {
  return (expectUtils ??= loadLazily('@jest/expect-utils') as typeof ExpectUtils);
}

const allTesters = (): Tester[] => [...usersTesters(), stricter, jestEquality().iterableEquality];

/** What the user's equality testers say of two values. Undefined if none of them knows. */
export function testersVerdict(actual: unknown, expected: unknown): boolean | undefined {
  const context = { equals: jestEquality().equals };
  for (const tester of usersTesters()) {
    const verdict = tester.call(context, actual, expected, allTesters());
    if (verdict !== undefined) return verdict;
  }
  return undefined;
}

/** Equality as `toEqual` judges it. Jest's code is loaded only when two objects need it. */
export function isEqual(actual: unknown, expected: unknown): boolean {
  if (is(actual, expected)) return true;
  if (!isReference(actual) && !isReference(expected) && !hasEqualityTesters()) return false;
  return jestEquality().equals(actual, expected, allTesters());
}
