import { types } from 'node:util';
import { getOwnPropertyDescriptor, ownKeys } from '../foundation/builtins';

const MOST_OBJECTS = 10_000;

function partsOf(value: object): unknown[] {
  if (types.isMap(value) || types.isSet(value)) return [...value.entries()].flat();
  return ownKeys(value).map((key): unknown => getOwnPropertyDescriptor(value, key)?.value);
}

/** Whether one of `roots` passes the test, or a value that they hold. It looks nearest first, and runs no getter. */
export function holds(roots: readonly unknown[], test: (value: unknown) => boolean): boolean {
  // The set grows as it is read.
  const found = new Set(roots);
  let objects = 0;
  for (const value of found) {
    if (test(value)) return true;
    if (typeof value !== 'object' || !value || types.isProxy(value) || ArrayBuffer.isView(value))
      continue;
    if (objects++ < MOST_OBJECTS) for (const part of partsOf(value)) found.add(part);
  }
  return false;
}
