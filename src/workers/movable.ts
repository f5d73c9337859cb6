// `move(value)`, as Piscina and Tinypool have it.

import { types } from 'node:util';
import type { Members } from '../foundation/builtins';
import { getOwnPropertySymbols, isReference } from '../foundation/builtins';

export const transferableSymbol = Symbol.for('Piscina.transferable');
export const valueSymbol = Symbol.for('Piscina.valueOf');

// Each library keeps its mark private, so a mark is told by its description.
const MOVABLE = Symbol('Piscina.kMovable');
const MARK = /^(Piscina|Tinypool)\.kMovable$/;

/** Whether a value says what to transfer for it. */
export function isTransferable(value: unknown): boolean {
  return isReference(value) && transferableSymbol in value && valueSymbol in value;
}

/** Whether a value has been given to `move`. */
export function isMovable(value: unknown): boolean {
  return isTransferable(value) && MOVABLE in (value as object);
}

/** Marks a value that `isTransferable`. */
export function markMovable(value: object): void {
  Object.defineProperty(value, MOVABLE, { value: true, configurable: true });
}

/** Marks a task or a result to be transferred, not copied. */
export function move<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  const buffer = types.isArrayBufferView(value) ? value.buffer : value;
  const movable = isTransferable(value)
    ? value
    : { [transferableSymbol]: buffer, [valueSymbol]: value };
  markMovable(movable);
  return movable as Value;
}

/** What to send for a value, and what to transfer with it. */
export function unpack(value: unknown): [value: unknown, transfer: unknown[]] {
  for (const mark of isReference(value) ? getOwnPropertySymbols(value) : []) {
    const library = MARK.exec(mark.description ?? '')?.[1];
    const read = (name: string): unknown => (value as Members)[Symbol.for(`${library}.${name}`)];
    if (library) return [read('valueOf'), [read('transferable')].flat()];
  }
  return [value, []];
}
