import { Console } from 'node:console';
import type { Fn, Members } from '../foundation/builtins';
import { getOwnPropertyDescriptor, getPrototypeOf, hasOwn } from '../foundation/builtins';
import { isClass, isReference, ownKeys, sourceOf } from '../foundation/builtins';
import { isModuleObject } from '../seams/members';
import { unwrapped } from '../values/identity';

/** A member through which an object may be called. */
export interface Way {
  /** The keys that lead to it from the object, as in `['prototype', 'save']`. */
  readonly path: readonly PropertyKey[];
  readonly holder: object;
  readonly key: PropertyKey;
  /** It belongs to a class that the object, a module, exports. */
  readonly isOfExport: boolean;
}

const globalObject = globalThis;
const INSPECT = Symbol.for('nodejs.util.inspect.custom');

// Printers call the first, and Node's console writes through the others.
const isInternal = (key: PropertyKey): boolean =>
  key === 'constructor' ||
  key === INSPECT ||
  (typeof key === 'symbol' && hasOwn(Console.prototype, key));

/** The name of the language's own class whose prototype this is, in any realm. */
function builtInOf(prototype: object): string | undefined {
  const type: unknown = unwrapped(getOwnPropertyDescriptor(prototype, 'constructor')?.value);
  const isBuiltIn =
    typeof type === 'function' &&
    type.prototype === prototype &&
    type.name in globalObject &&
    sourceOf(type).includes('[native code]');
  return isBuiltIn ? type.name : undefined;
}

const isRoot = (at: object): boolean => /^(?:Object|Function)$/.test(builtInOf(at) ?? '');

/**
 * An object's members that are functions or objects, own and inherited. Only a module's getters are run.
 *
 * @param isEnd Whether a prototype, and all behind it, is left out.
 */
export function membersOf(object: object, isEnd = isRoot): Map<PropertyKey, Members> {
  const seen = new Set<PropertyKey>();
  const found = new Map<PropertyKey, Members>();
  for (let at: object | null = object; at && !isEnd(at); at = getPrototypeOf(at) as object | null) {
    const isModule = isModuleObject(at);
    for (const key of ownKeys(at)) {
      if (seen.has(key) || isInternal(key)) continue;
      seen.add(key);
      if (typeof at === 'function' && (key === 'caller' || key === 'arguments')) continue;
      try {
        // A proxy's descriptor may lack the value that a read gives.
        const isPlain = isModule || !getOwnPropertyDescriptor(at, key)?.get;
        const value = isPlain ? (at as Members)[key] : undefined;
        if (isReference(value)) found.set(key, value);
      } catch {
        // In an import cycle, an export may not exist yet.
      }
    }
  }
  return found;
}

/** The prototype that gives methods to a function's instances, if it is a class or is used as one. */
export function prototypeOf(value: unknown): Members | undefined {
  if (typeof value !== 'function') return undefined;
  const prototype: unknown = getOwnPropertyDescriptor(value, 'prototype')?.value;
  if (!isReference(prototype)) return undefined;
  const hasMethods = ownKeys(prototype).some((key) => key !== 'constructor');
  return hasMethods || isClass(value) ? prototype : undefined;
}

/** The members that a class gives its instances. Those of `Error` or `Map` serve the runner too, and are left out. */
export function instanceMembersOf(type: unknown): Map<PropertyKey, Members> {
  const prototype = prototypeOf(type);
  if (!prototype) return new Map();
  return membersOf(prototype, (at) => builtInOf(at) !== undefined);
}

function waysOf(object: object, from: readonly PropertyKey[]): Way[] {
  const isOfExport = from.length > 0;
  const statics = [...membersOf(object).keys()].map((key) => ({
    path: [...from, key],
    holder: object,
    key,
    isOfExport,
  }));
  const methods = [...instanceMembersOf(object).keys()].map((key) => ({
    path: [...from, 'prototype', key],
    holder: (object as Fn).prototype as object,
    key,
    isOfExport,
  }));
  return [...statics, ...methods];
}

/** The members through which a module, class or object may be called. Some hold no function. */
export function waysToCall(object: object, isModule: boolean): Way[] {
  const exported = isModule || isModuleObject(object) ? [...membersOf(object)] : [];
  const classes = exported.filter(([, value]) => prototypeOf(value));
  return [
    ...waysOf(object, []),
    ...classes.flatMap(([key, type]) => waysOf(unwrapped(type), [key])),
  ];
}
