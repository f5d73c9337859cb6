// Which classes a value belongs to. They are told by name and text, since each realm has its own
// built-ins and each load of a module its own classes.

import { types } from 'node:util';
import type { Members } from '../foundation/builtins';
import {
  getOwnPropertyDescriptor,
  getOwnPropertyNames,
  getPrototypeOf,
  getterOf,
  sourceOf,
} from '../foundation/builtins';
import { readMarker } from '../seams/protocol';
import type { Class, Lineage } from './protocol';

const { isProxy } = types;
const NONE: Lineage = [];
const lineages = new WeakMap<object, Lineage>();

const own = (holder: object, key: PropertyKey): unknown =>
  getOwnPropertyDescriptor(holder, key)?.value;

// The classes that one factory makes share their text, and differ in such labels as `name` or `type`.
function labelsOf(holder: object): string[][] {
  return getOwnPropertyNames(holder).flatMap((key) => {
    const value = own(holder, key);
    return typeof value === 'string' ? [[key, value]] : [];
  });
}

let closures = 0;

function signatureOf(made: object, source: string, prototype: object): string {
  // Where a function of the project's made the class, another with its text is no second load of it.
  if (readMarker(source)?.traits.includes('closure')) return `closure ${++closures}`;
  return JSON.stringify([source, labelsOf(made), labelsOf(prototype)]);
}

function classAt(prototype: object): Class | undefined {
  const made = own(prototype, 'constructor');
  if (typeof made !== 'function' || isProxy(made) || own(made, 'prototype') !== prototype)
    return undefined;
  const label = own(made, 'name');
  const name = typeof label === 'string' ? label : '';
  const source = sourceOf(made);
  const isNative = /\{\s*\[native code\]\s*\}$/.test(source.slice(-40));
  if (isNative && name === 'Object') return undefined;
  const isWeb = own(prototype, Symbol.toStringTag) === name;
  const signature = isNative || isWeb ? name : signatureOf(made, source, prototype);
  return { name, prototype, source, isNative, isWeb, signature };
}

/** The classes of the objects that inherit from `prototype`. It runs none of their code. */
export function lineageFrom(prototype: object | null): Lineage {
  if (prototype === null) return NONE;
  const known = lineages.get(prototype);
  if (known) return known;
  const lineage: Class[] = [];
  for (let at = prototype as object | null; at && !isProxy(at); at = getPrototypeOf(at) as object) {
    const found = classAt(at);
    if (found) lineage.push(found);
  }
  lineages.set(prototype, lineage);
  return lineage;
}

/** A value's classes. A Proxy is asked for its prototype. */
export function lineageOf(value: object): Lineage {
  return lineageFrom(getPrototypeOf(value) as object | null);
}

/** The name of a value's class, for a report. */
export function classNameOf(value: object): string {
  return lineageOf(value).find(({ name }) => name)?.name ?? 'Object';
}

/** Recognises the instances of built-in or web classes, and of their subclasses. */
export function builtIn(...names: string[]): (lineage: Lineage) => boolean {
  return (lineage) =>
    lineage.some(({ name, isNative, isWeb }) => (isNative || isWeb) && names.includes(name));
}

/** Whether `value` is an instance of the class that `lineage` starts with, or of a subclass. */
export function descendsFrom(value: object, lineage: Lineage): boolean {
  const mine = lineageOf(value);
  const extra = mine.length - lineage.length;
  return lineage.every(({ signature }, index) => mine[extra + index]?.signature === signature);
}

/** Whether a pattern's class allows the argument's: it is that class, or a base of it. */
export function allowsClass(actual: object, expected: object): boolean {
  return descendsFrom(actual, lineageOf(expected));
}

/** The public getters that these classes declare. */
export function gettersOf(lineage: Lineage): string[] {
  const names = lineage.flatMap(({ prototype }) =>
    getOwnPropertyNames(prototype).filter((key) => getterOf(prototype, key)),
  );
  return [...new Set(names)];
}

/** The values of some of an object's members. */
export function pick(value: Members, names: readonly string[]): Members {
  return Object.fromEntries(names.map((name) => [name, value[name]]));
}
