// Copies an object's own properties, and runs no getter that could have an effect.

import type { Members } from '../foundation/builtins';
import { defineProperty, getOwnPropertyDescriptor, keys, ownKeys } from '../foundation/builtins';
import { getOwnPropertyNames, isEnumerable, isReference } from '../foundation/builtins';
import { readPlainly } from './plain-getters';
import type { Copying } from './protocol';

/** A property's descriptor. An accessor's has no `writable`. */
export interface Descriptor {
  readonly value?: unknown;
  readonly enumerable: boolean;
  readonly writable?: boolean;
}

const ACCESSOR = Symbol('accessor');

/** What a getter gave at this moment if it is a plain one, and else a getter that stays live. */
function readerOf(
  from: Members,
  key: PropertyKey,
  copy: (value: unknown) => unknown,
): () => unknown {
  const read = readPlainly(from, key);
  if (!read) return () => from[key];
  const value = copy(read.value);
  return () => value;
}

/** A hidden property often leads back to all else, so it is held by reference. */
export function copyProperty(
  from: object,
  to: object,
  key: PropertyKey,
  copy: (value: unknown) => unknown,
): void {
  const { value, enumerable, writable } = getOwnPropertyDescriptor(from, key) as Descriptor;
  // An assignment is many times as fast, but an inherited key such as `__proto__` may take it.
  if (enumerable && writable !== undefined && !(key in to)) {
    (to as Members)[key] = copy(value);
    return;
  }
  const content =
    writable === undefined
      ? { get: readerOf(from as Members, key, enumerable ? copy : (held) => held) }
      : { value: enumerable ? copy(value) : value, writable: true };
  defineProperty(to, key, { ...content, enumerable, configurable: true });
}

/** Copies properties of plain data that an assignment would not reproduce. */
export function copyUnusual(
  from: object,
  to: object,
  listed: readonly PropertyKey[],
  copying: Copying,
  depth: number,
): void {
  copying.isSimple = false;
  for (const key of listed) copyProperty(from, to, key, (value) => copying.copy(value, depth + 1));
}

/** Copies fields of an instance into a plain object. */
export function copyFields(
  from: object,
  listed: readonly PropertyKey[],
  copying: Copying,
): Members {
  copying.count(listed.length, 1);
  const to = copying.link(from, {});
  const copy = (value: unknown): unknown => copying.field(value);
  for (const key of listed) copyProperty(from, to, key, copy);
  return to;
}

/** The fields that a subclass or its user gave to a web object, whose own state is behind symbols. */
export function addedFields(value: object): Members {
  const fields = keys(value).flatMap((key) => {
    const { value: field, writable } = getOwnPropertyDescriptor(value, key) as Descriptor;
    return writable === undefined ? [] : [[key, field] as const];
  });
  return Object.fromEntries(fields);
}

/** The own fields that are not enumerable and hold a primitive. A hidden object is most often machinery. */
export function hiddenFields(value: object): string[] {
  return getOwnPropertyNames(value).filter((key) => {
    if (key === 'stack' || isEnumerable(value, key)) return false;
    const { value: field, writable } = getOwnPropertyDescriptor(value, key) as Descriptor;
    return writable !== undefined && !isReference(field);
  });
}

/** Each key and its value, in a row. */
export function propertyParts(value: object, listed = ownKeys(value)): unknown[] {
  const parts: unknown[] = [];
  for (const key of listed) {
    const { value: part, writable } = getOwnPropertyDescriptor(value, key) as Descriptor;
    parts.push(key, writable === undefined ? ACCESSOR : part);
  }
  return parts;
}
