import type { Fn, Members } from '../foundation/builtins';
import {
  defineProperty,
  deleteProperty,
  getOwnPropertyDescriptor,
  getPrototypeOf,
} from '../foundation/builtins';
import { isArray, isClass, isReference, ownKeys } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import { isMock, standsFor, unwrapped } from '../values/identity';
import { fakeKeys } from '../doubles/fake';
import { functionKeys } from './members';
import { markReached } from '../reach/named-functions';
import { standIn } from './stand-in';
import { targetOf } from './targets';

// These act on the function that they are read from, so they must be given the seam.
const UNSEAMED = new Set<PropertyKey>(['constructor', 'call', 'apply', 'bind']);

/** Reads `subject`'s members, with a seam around each function. */
function seamedMembers(
  subject: Members,
  fake: Members | undefined,
  name: string,
): (key: PropertyKey) => unknown {
  const faked = new Set<PropertyKey>(fake && fakeKeys(subject, fake, name));
  const made = new Map<PropertyKey, { value: unknown; seam: Fn }>();
  return (key) => {
    const value = subject[key];
    if (typeof value !== 'function' || (isMock(value) && !faked.has(key))) return value;
    if (key === 'constructor' || (typeof subject === 'function' && UNSEAMED.has(key))) return value;
    let member = made.get(key);
    if (member?.value !== value) {
      const real = unwrapped(value as Fn);
      const fakeFn = faked.has(key) ? { fn: fake?.[key] as Fn, self: fake } : undefined;
      const seam = standIn(
        { target: targetOf(real, `${name}.${String(key)}`), real, fake: fakeFn },
        subject,
      );
      made.set(key, (member = { value, seam }));
      markReached(real);
    }
    return member.seam;
  };
}

function functionSeam(real: Fn, fake: Members | undefined, name: string): Fn {
  const isFakeFunction = typeof fake === 'function';
  const statics = isFakeFunction && !isClass(fake) ? undefined : fake;
  const read = seamedMembers(real as unknown as Members, statics, name);
  const route = {
    target: targetOf(real, name),
    real,
    fake: isFakeFunction ? { fn: fake as Fn, self: undefined } : undefined,
  };
  markReached(real);
  return standIn(route, undefined, {
    get(_real, key): unknown {
      // A proxy must give a frozen member as it is.
      const own = getOwnPropertyDescriptor(real, key);
      return own?.configurable === false && own.writable === false ? own.value : read(key);
    },
  });
}

// The proxy wraps a blank, because one that wraps a frozen object may not change what it gives.
function objectSeam(subject: Members, fake: Members | undefined, name: string): object {
  const read = seamedMembers(subject, fake, name);
  const seam = new Proxy(isArray(subject) ? [] : {}, {
    get: (_blank, key) => read(key),
    set: (_blank, key, value) => Reflect.set(subject, key, value),
    has: (_blank, key) => key in subject,
    ownKeys: () => ownKeys(subject),
    getPrototypeOf: () => getPrototypeOf(subject) as object | null,
    defineProperty: (_blank, key, descriptor) => defineProperty(subject, key, descriptor),
    deleteProperty: (_blank, key) => deleteProperty(subject, key),
    getOwnPropertyDescriptor(blank, key) {
      const own = getOwnPropertyDescriptor(subject, key);
      return own && { ...own, configurable: !(key in blank && key === 'length') };
    },
  });
  standsFor(seam, subject);
  return seam;
}

const NO_FAKE = {};
const seams = new WeakMap<object, WeakMap<object, object>>();

/** What `mockable(subject, { by })` gives: the subject, with a seam at each of its calls. */
export function explicitSeam(
  wrapped: unknown,
  options: { by?: unknown } | undefined,
  name: string,
): unknown {
  const subject = unwrapped(wrapped);
  if (!isReference(subject)) {
    throw new MockeryError(
      `${name} is ${String(subject)}, so it has no calls to put a seam on. Pass an object or a function.`,
    );
  }
  const fake = options?.by;
  if (options && 'by' in options && !isReference(fake)) fakeKeys(subject, fake, name);
  if (isMock(subject) && !fake) return subject;

  let byFake = seams.get(subject);
  if (!byFake) seams.set(subject, (byFake = new WeakMap()));
  let seam = byFake.get(fake ?? NO_FAKE);
  if (!seam) {
    const members = fake as Members | undefined;
    seam =
      typeof subject === 'function'
        ? functionSeam(subject, members, name)
        : objectSeam(subject, members, name);
    byFake.set(fake ?? NO_FAKE, seam);
  }
  return seam;
}

/** Notes that every function of `subject` can be reached: its seam goes where the macro cannot follow. */
export function markAllReached(subject: object): void {
  for (const key of functionKeys(subject)) markReached(unwrapped((subject as Members)[key] as Fn));
}
