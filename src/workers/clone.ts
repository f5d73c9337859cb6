// What a value loses on its way to or from a thread.

import { runInThisContext } from 'node:vm';
import type { Members } from '../foundation/builtins';
import { getPrototypeOf, isReference } from '../foundation/builtins';
import { kindOf } from '../values/kind';

// jsdom's global object has no structuredClone.
const outer = runInThisContext('globalThis') as typeof globalThis & Members;

const CLASSES = [
  ...['Object', 'Array', 'Map', 'Set', 'Date', 'RegExp', 'ArrayBuffer', 'DataView'],
  ...['Error', 'EvalError', 'RangeError', 'ReferenceError', 'SyntaxError', 'TypeError', 'URIError'],
  ...['Int8Array', 'Uint8Array', 'Uint8ClampedArray', 'Int16Array', 'Uint16Array', 'Int32Array'],
  ...['Uint32Array', 'Float32Array', 'Float64Array', 'BigInt64Array', 'BigUint64Array'],
];

const prototypeIn = (realm: Members, name: string): object =>
  (realm[name] as { prototype: object }).prototype;

/** Under Jest, each built-in prototype of the outer realm, and its twin in the test's. */
const twins = new Map(
  CLASSES.map((name) => [prototypeIn(outer, name), prototypeIn(globalThis, name)] as const).filter(
    ([theirs, ours]) => theirs !== ours,
  ),
);

/** Moves a clone into the test's realm, so that `instanceof` and `toStrictEqual` hold as they do outside Jest. */
function adopt(clone: unknown): void {
  const found = new Set([clone]);
  for (const value of found) {
    if (!isReference(value)) continue;
    const kind = kindOf(value);
    const parts: unknown[] =
      kind === 'map' || kind === 'set'
        ? [...(value as unknown as Map<unknown, unknown>).entries()].flat()
        : kind === 'binary'
          ? [value.buffer]
          : [...Object.values(value), value.cause];
    for (const part of parts) if (isReference(part)) found.add(part);
    const twin = twins.get(getPrototypeOf(value) as object);
    if (twin) Object.setPrototypeOf(value, twin);
  }
}

/** Clones a value as `postMessage` does. What is in `transfer` is detached. */
export function clone(value: unknown, transfer: readonly unknown[] = []): unknown {
  const copy = outer.structuredClone(value, { transfer: transfer as [] });
  if (twins.size > 0) adopt(copy);
  return copy;
}
