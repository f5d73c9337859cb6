import { types } from 'node:util';
import type * as ExpectUtils from '@jest/expect-utils';
import type { Members } from '../builtins';
import { is, isReference, tagOf } from '../builtins';
import { loadLazily } from '../lazy';
import { isMock, unwrapped } from './identity';

type Tester = ExpectUtils.Tester;

let expectUtils: typeof ExpectUtils | undefined;
let usersTesters: () => readonly Tester[] = () => [];

/** Lets a runner's `expect.addEqualityTesters` take part, as it does in `toEqual`. */
export function useEqualityTesters(read: () => readonly Tester[]): void {
  usersTesters = read;
}

/** Whether the user has added equality testers, which may overrule any comparison of objects. */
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

// Floats go element by element, since NaN has many encodings.
function isBinary(value: unknown): value is ArrayBufferLike | ArrayBufferView {
  return (
    types.isAnyArrayBuffer(value) || (ArrayBuffer.isView(value) && !tagOf(value).includes('Float'))
  );
}

/** The cases where `toEqual` would call unlike things equal, or would depend on the realm. */
function stricter(a: unknown, b: unknown): boolean | undefined {
  if (!isReference(a) || !isReference(b)) return undefined;
  if (hasOnlyIdentity(a) || hasOnlyIdentity(b)) return unwrapped(a) === unwrapped(b);
  if (isError(a) && isError(b)) return a.message === b.message;
  if (isBinary(a) && isBinary(b)) return tagOf(a) === tagOf(b) && bytesOf(a).equals(bytesOf(b));
  return undefined;
}

/** Equality as `toEqual` judges it. Jest's code is loaded only when two objects need it. */
export function isEqual(actual: unknown, expected: unknown): boolean {
  if (is(actual, expected)) return true;
  if (!isReference(actual) && !isReference(expected)) return false;
  expectUtils ??= loadLazily('@jest/expect-utils') as typeof ExpectUtils;
  const testers = [...usersTesters(), stricter, expectUtils.iterableEquality];
  return expectUtils.equals(actual, expected, testers);
}
