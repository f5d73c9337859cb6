// Which calls a test means when it names a function as some object's member.

import { types } from 'node:util';
import type { Fn, Members } from '../foundation/builtins';
import {
  getOwnPropertyDescriptor,
  getPrototypeOf,
  getterOf,
  hasOwn,
  keys,
} from '../foundation/builtins';
import { quietly } from '../foundation/quiet';
import { keyReceiver, knownKeyReceiver } from '../seams/key-receivers';
import { isModuleObject } from '../seams/members';
import { isNodeModule } from '../seams/node-modules';
import { plainMember } from '../seams/plain-member';
import { isInherited } from '../seams/property';
import type { SeamedTarget } from '../seams/targets';
import { definitionOf, knownTarget, targetOf, targetOfMember } from '../seams/targets';
import { isRunnerMock, unwrapped } from '../values/identity';

/** A target, and the object that its calls must be made on, if any. */
interface Meaning {
  readonly target: SeamedTarget;
  readonly receiver: object | undefined;
}

/** How a member was named. */
interface Naming {
  readonly name: string;
  readonly source?: string | undefined;
  readonly isModule?: boolean | undefined;
}

const globalObject = globalThis;
const MOST_KEYS = 100;

/** Whether each read of the member gives another function, as with a Prisma model. */
function isMadeAtEachRead(holder: Members, key: PropertyKey, fn: Fn): boolean {
  if (knownTarget(unwrapped(fn)) || !(types.isProxy(holder) || getterOf(holder, key))) return false;
  return quietly(() => holder[key]) !== fn;
}

/** The project's method behind a wrapper that cannot be swapped, which is how MobX binds an action. */
function shadowedMethod(holder: Members, key: PropertyKey): Fn | undefined {
  const own = getOwnPropertyDescriptor(holder, key);
  if (own?.writable !== false || own.configurable) return undefined;
  const method = unwrapped(plainMember(getPrototypeOf(holder), key));
  return typeof method === 'function' && definitionOf(method as Fn) ? (method as Fn) : undefined;
}

/** The receiver of a key whose function lies under another key too. */
function receiverIfShared(holder: Members, key: PropertyKey, fn: Fn): object | undefined {
  const known = knownKeyReceiver(holder, key);
  if (known) return known;
  const all = keys(holder);
  if (all.length < 2 || all.length > MOST_KEYS || isRunnerMock(fn)) return undefined;
  const sharing = all.filter(
    (other) => unwrapped(getOwnPropertyDescriptor(holder, other)?.value as unknown) === fn,
  );
  if (sharing.length < 2) return undefined;
  for (const other of sharing) keyReceiver(holder, other);
  return knownKeyReceiver(holder, key);
}

/** Whether the members of an object are only other names for their functions. */
function isNamespace(holder: Members, { source, isModule }: Naming): boolean {
  if (isModule || typeof holder === 'function' || hasOwn(holder, 'constructor')) return true;
  return isModuleObject(holder) || (source !== undefined && isNodeModule(holder, source));
}

/** What is meant by `holder[key]`, which gave `fn`. */
export function meaningOfMember(
  holder: Members,
  key: PropertyKey,
  fn: Fn,
  naming: Naming,
): Meaning {
  const { name } = naming;
  if ((holder as unknown) === globalObject)
    return { target: targetOf(fn, name), receiver: undefined };
  if (isMadeAtEachRead(holder, key, fn))
    return { target: targetOfMember(holder, key, fn, name), receiver: undefined };
  const target = targetOf(fn, name);
  if (target.mock || target.isMember) return { target, receiver: undefined };
  if (isInherited(holder, key)) return { target, receiver: holder };
  const shadowed = target.hasInnerSeam ? undefined : shadowedMethod(holder, key);
  if (shadowed) return { target: targetOf(shadowed, name), receiver: holder };
  if (isNamespace(holder, naming)) return { target, receiver: undefined };
  const readsThis = target.definition?.traits.includes('this');
  return {
    target,
    receiver: receiverIfShared(holder, key, unwrapped(fn)) ?? (readsThis ? holder : undefined),
  };
}
