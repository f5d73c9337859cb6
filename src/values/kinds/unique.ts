import type { Members } from '../../foundation/builtins';
import { hasOwn } from '../../foundation/builtins';
import { builtIn, classNameOf, lineageOf } from '../classes';
import type { Kind } from '../protocol';

const isBuiltIn = builtIn(
  ...['Promise', 'WeakMap', 'WeakSet', 'AbortSignal', 'AbortController'],
  ...['ReadableStream', 'WritableStream', 'TransformStream'],
);

/** Whether a comparison would use the value up. Iterators need not share a class. */
export function isIterator(value: Members): boolean {
  return (
    (Symbol.iterator in value || Symbol.asyncIterator in value) && typeof value.next === 'function'
  );
}

/** Promises, weak collections, signals and streams, which have no content to compare. */
export const unique: Kind = {
  recognises: (lineage) =>
    isBuiltIn(lineage) ||
    lineage.some(({ name, prototype }) => name === 'Stream' && hasOwn(prototype, 'pipe')),

  equals: () => false,

  print: (value) => (lineageOf(value)[0]?.isNative ? undefined : `[${classNameOf(value)}]`),
};
