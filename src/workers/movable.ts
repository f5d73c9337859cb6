// `move(value)`, as Piscina and Tinypool have it.

import { types } from 'node:util';
import type { Members } from '../foundation/builtins';
import { getOwnPropertySymbols, isReference } from '../foundation/builtins';

export const transferableSymbol = Symbol.for('Piscina.transferable');
export const valueSymbol = Symbol.for('Piscina.valueOf');

// Each library keeps its mark private, so a mark is told by its description.
const MOVABLE = Symbol('Piscina.kMovable');
const MARK = /^(Piscina|Tinypool)\.kMovable$/;

/** Marks a task or a result to be transferred, not copied. */
export function move<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  const buffer = types.isArrayBufferView(value) ? value.buffer : value;
  const movable =
    transferableSymbol in value ? value : { [transferableSymbol]: buffer, [valueSymbol]: value };
  return Object.defineProperty(movable, MOVABLE, { value: true, configurable: true }) as Value;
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
