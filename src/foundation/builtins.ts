// Built-ins, bound once. In Jest's sandbox each read of a global costs hundreds of nanoseconds, and
// a test may stub any of them. The build binds the constructors (Map, Set, ...) in the same way.

export const { apply, construct, defineProperty, deleteProperty, ownKeys } = Reflect;
export const { create, getOwnPropertyDescriptor, getOwnPropertySymbols, getPrototypeOf } = Object;
export const { getOwnPropertyNames, hasOwn, is, keys, values } = Object;
export const { isArray } = Array;

/** Anything that can be called or constructed. */
export type Fn = (...args: unknown[]) => unknown;

/** An object whose members are read by key. */
export type Members = Record<PropertyKey, unknown>;

const method = <Result>(holder: object, key: string): ((self: unknown, arg?: unknown) => Result) =>
  Function.prototype.call.bind((holder as Members)[key] as Fn) as () => Result;

export const tagOf = method<string>(Object.prototype, 'toString');
export const sourceOf = method<string>(Function.prototype, 'toString');
export const getterOf = method<Fn | undefined>(Object.prototype, '__lookupGetter__');
export const isEnumerable = method<boolean>(Object.prototype, 'propertyIsEnumerable');
export const isPrototypeOf = method<boolean>(Object.prototype, 'isPrototypeOf');

/** True for objects and functions: the values that have an identity. */
export function isReference(value: unknown): value is Members {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

/** True for promises of any realm or library. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isReference(value) && typeof value.then === 'function';
}

// What TypeScript, esbuild, Babel and SWC leave of an async function, for a target that has none.
const LOWERED_ASYNC =
  /(return|=>) (?:\(0, )?(?:\w+\.)?(?:__awaiter|__async|_asyncToGenerator\d*|_async_to_generator)\b/;

function isLoweredAsync(source: string): boolean {
  const match = LOWERED_ASYNC.exec(source);
  if (!match) return false;
  // It must be the function's own result, and not an inner function's.
  const before = source.slice(0, match.index);
  const depth = before.split('{').length - before.split('}').length;
  return depth === (match[1] === 'return' ? 1 : 0) && !/\b(?:if|else)\b[^;}]*$/.test(before);
}

const asyncFunctions = new WeakMap<object, boolean>();

/** True for `async` functions, also when they are bound, or compiled to a call of a helper. */
export function isAsync(fn: unknown): boolean {
  if (typeof fn !== 'function') return false;
  let known = asyncFunctions.get(fn);
  if (known === undefined) {
    known = tagOf(fn) === '[object AsyncFunction]' || isLoweredAsync(sourceOf(fn));
    asyncFunctions.set(fn, known);
  }
  return known;
}

/** True for classes, compiled classes and built-in constructors: all fix their `prototype`. */
export function isClass(fn: object): boolean {
  return getOwnPropertyDescriptor(fn, 'prototype')?.writable === false;
}

/** The keys that `toEqual` compares: own and enumerable, symbols included. */
export function enumerableKeys(value: object): (string | symbol)[] {
  const found: (string | symbol)[] = keys(value);
  for (const symbol of getOwnPropertySymbols(value)) {
    if (isEnumerable(value, symbol)) found.push(symbol);
  }
  return found;
}
