import type { Fn, Members } from '../foundation/builtins';
import { construct, create, defineProperty, hasOwn, ownKeys } from '../foundation/builtins';
import {
  getOwnPropertyDescriptor,
  getPrototypeOf,
  isPrototypeOf,
  isReference,
} from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import { describe } from '../report/load';
import { isMock, isRunnerMock } from '../values/identity';
import { instanceMembersOf, membersOf, prototypeOf } from './ways-to-call';

const keysOfFunctions = (members: Map<PropertyKey, unknown>): PropertyKey[] =>
  [...members.keys()].filter((key) => typeof members.get(key) === 'function');

function isInstance(fake: object): boolean {
  const prototype = getPrototypeOf(fake) as object | null;
  return (
    typeof fake === 'object' &&
    prototype !== null &&
    getPrototypeOf(prototype) !== null &&
    hasOwn(prototype, 'constructor')
  );
}

/**
 * The keys of a fake's functions that the original has too. It is an error if the original lacks
 * one, unless the fake is a class's instance, whose other methods are its own business.
 *
 * @param others Keys that the fake may have although they are no functions of the original.
 */
export function fakeKeys(
  original: object,
  fake: unknown,
  name: string,
  others: readonly PropertyKey[] = [],
): PropertyKey[] {
  if (!isReference(fake)) {
    throw new MockeryError(
      `The fake for ${name} is ${String(fake)}. Pass an object with the functions to replace.`,
    );
  }
  if (typeof fake === 'function' && isRunnerMock(fake)) return [];
  const keys = keysOfFunctions(membersOf(fake));
  const shared = keys.filter(
    (key) =>
      typeof (original as Members)[key] === 'function' ||
      (typeof key === 'symbol' && isMock(original)),
  );
  const fits = (key: PropertyKey): boolean => shared.includes(key) || others.includes(key);
  const stray = keys.find((key) => typeof key === 'string' && !fits(key));
  if (stray === undefined || (isInstance(fake) && keys.some(fits))) return shared;
  const known = [...new Set([...keysOfFunctions(membersOf(original)), ...others])].map(String);
  throw new MockeryError(describe((report) => report.strayFake(name, String(stray), known)));
}

/** What a fake has in the place of one of the original's functions. */
export interface Counterpart {
  readonly value: unknown;
  /** Its `this`. A fake class's method has none here: it runs on the instance that was called. */
  readonly self: object | undefined;
}

/** Follows the keys that lead to a function of the original, in its fake. */
export function counterpartOf(fake: object, path: readonly PropertyKey[]): Counterpart | undefined {
  const [first, ...rest] = path;
  if (first === undefined) return { value: fake, self: undefined };
  const members = membersOf(fake);
  if (first !== 'prototype' || rest.length === 0) {
    const value = members.get(first);
    if (!value) return undefined;
    return rest.length === 0 ? { value, self: fake } : counterpartOf(value, rest);
  }
  const key = rest[0] as PropertyKey;
  // An object can stand for a class and for all of its instances at once.
  if (typeof fake !== 'function') return counterpartOf(members.get('prototype') ?? fake, rest);
  const value = instanceMembersOf(fake).get(key);
  return value && { value, self: undefined };
}

/** A prototype with the accessors of a fake class, and the methods that the original lacks. */
function withExtras(original: object, fake: object): object {
  const extended = create(original) as object;
  for (let at = fake; getPrototypeOf(at) !== null; at = getPrototypeOf(at) as object) {
    for (const key of ownKeys(at)) {
      const member = getOwnPropertyDescriptor(at, key) as PropertyDescriptor;
      const isExtra = !(key in original) || !('value' in member);
      if (isExtra && !hasOwn(extended, key)) defineProperty(extended, key, member);
    }
  }
  return ownKeys(extended).length > 0 ? extended : original;
}

/**
 * What answers `new` for a class whose fake has instance methods, which need the fake's fields. It runs
 * the fake's constructor on an instance of the original, so each call of a method still meets its seam.
 */
export function fakeConstructor(original: object, fake: object): Fn | undefined {
  const [real, faked] = [prototypeOf(original), prototypeOf(fake)];
  if (!real || !faked || instanceMembersOf(fake).size === 0) return undefined;
  // A subclass's constructor would call the original, and so itself.
  if (real === faked || isPrototypeOf(real, faked)) return undefined;
  return function (this: object, ...args) {
    function Instance(): void {}
    Instance.prototype = withExtras(getPrototypeOf(this) as object, faked);
    return construct(fake as Fn, args, Instance) as object;
  };
}
