import { types } from 'node:util';
import {
  getOwnPropertyDescriptor,
  getPrototypeOf,
  isArray,
  sourceOf,
} from '../foundation/builtins';

/** The sorts of plain data. Everything else, subclasses and proxies included, is an `instance`. */
export type Kind =
  'object' | 'array' | 'map' | 'set' | 'date' | 'typed' | 'bytes' | 'view' | 'instance';

const { isProxy } = types;
const { toStringTag } = Symbol;
const objectPrototype = Object.prototype;
const arrayPrototype = Array.prototype;

const byClassName = new Map<string, Kind>([
  ['Object', 'object'],
  ['Array', 'array'],
  ['Map', 'map'],
  ['Set', 'set'],
  ['Date', 'date'],
  ['ArrayBuffer', 'bytes'],
  ['DataView', 'view'],
]);

const confirms: Record<Kind, (value: object) => boolean> = {
  object: (value) => !(toStringTag in value),
  array: isArray,
  map: types.isMap,
  set: types.isSet,
  date: types.isDate,
  typed: types.isTypedArray,
  bytes: types.isArrayBuffer,
  view: types.isDataView,
  instance: () => true,
};

const byPrototype = new WeakMap<object, Kind>();

// Classes are told by name and native code, since each realm has its own.
function kindOfPrototype(prototype: object): Kind {
  const made: unknown =
    isProxy(prototype) || getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  if (typeof made !== 'function' || isProxy(made) || made.prototype !== prototype)
    return 'instance';
  const name: unknown = getOwnPropertyDescriptor(made, 'name')?.value;
  if (name === 'Buffer') return 'typed';
  if (typeof name !== 'string' || !sourceOf(made).includes('[native code]')) return 'instance';
  return byClassName.get(name) ?? (name.endsWith('Array') ? 'typed' : 'instance');
}

/** Sorts a value of any realm, and runs none of its code. */
export function kindOf(value: object): Kind {
  if (isProxy(value)) return 'instance';
  const prototype = getPrototypeOf(value) as object | null;
  if (prototype === objectPrototype || prototype === null) {
    return toStringTag in value ? 'instance' : 'object';
  }
  if (prototype === arrayPrototype) return isArray(value) ? 'array' : 'instance';
  let kind = byPrototype.get(prototype);
  if (kind === undefined) byPrototype.set(prototype, (kind = kindOfPrototype(prototype)));
  return confirms[kind](value) ? kind : 'instance';
}
