import { types } from 'node:util';
import type { Fn, Members } from '../foundation/builtins';
import { getterOf, isReference, sourceOf } from '../foundation/builtins';
import { unwrapped } from '../values/identity';
import { noteIfCopy, prototypeMethods } from './copied-methods';
import { setRouter } from './files';
import { knownKeyReceiver } from './key-receivers';
import type { Router } from './protocol';
import { standIn } from './stand-in';
import type { SeamedTarget } from './targets';
import { knownMember, knownTarget } from './targets';

const { isProxy } = types;
// Binding `call` to a function and its receiver adds no stack frame and reads nothing of either.
const { bind, call } = Function.prototype as unknown as Record<'bind' | 'call', Fn>;
const withReceiver = bind.bind(call) as (fn: unknown, receiver: unknown) => Fn;

// One target may be several functions: a class whose module was loaded twice.
const standIns = new WeakMap<object, { target: SeamedTarget; seam: Fn }>();
/** The routed members that give a new function at each read, with the text that those share. */
const members = new Map<SeamedTarget, string>();

/** What to call in place of `fn`. */
export function routed(fn: unknown): unknown {
  const target = typeof fn === 'function' ? knownTarget(fn) : undefined;
  if (!target?.isRouted) return fn;
  let known = standIns.get(fn as Fn);
  if (known?.target !== target)
    standIns.set(fn as Fn, (known = { target, seam: standIn({ target, real: fn as Fn }) }));
  return known.seam;
}

function routedMember(receiver: Members, key: PropertyKey, member: unknown): unknown {
  if (typeof member !== 'function') return member;
  const real = member as Fn;
  const target =
    knownTarget(real) ??
    (members.size > 0 && unwrapped(real) === real ? knownMember(receiver, key) : undefined);
  if (!target?.isRouted) return member;
  const home = knownKeyReceiver(receiver, key);
  return home || target.isMember ? standIn({ target, real }, home) : routed(member);
}

/** The member, as a function that needs no receiver. Undefined if the call may as well read it again. */
function method(receiver: Members, key: PropertyKey, canReadAgain: boolean): unknown {
  const self = key === 'call' || key === 'apply' ? routed(receiver) : receiver;
  const member = receiver[key];
  const callee = routedMember(receiver, key, member);
  if (prototypeMethods.size > 0) noteIfCopy(receiver, key, member);
  if (members.size > 0 && callee === member) {
    if (key === 'call' || key === 'apply') noteLookAlike(receiver);
    else if (!isProxy(receiver) && !getterOf(receiver, key)) noteLookAlike(member);
  }
  if (canReadAgain && callee === member && self === receiver) return undefined;
  return typeof callee === 'function' ? withReceiver(callee, self) : callee;
}

/** Takes the place of a value whose callee lies some reads and calls further on. */
function along(value: unknown, steps: string): unknown {
  const rest = steps.slice(1);
  if (steps.startsWith('('))
    return typeof value === 'function'
      ? (...args: unknown[]): unknown => along((value as Fn)(...args), rest)
      : value;
  if (!isReference(value)) return value;
  const read = (_blank: object, key: PropertyKey): unknown => {
    if (rest === '') return method(value, key, false);
    const member = value[key];
    return along(
      rest.startsWith('(') && typeof member === 'function' ? withReceiver(member, value) : member,
      rest,
    );
  };
  return new Proxy({}, { get: read });
}

// A function that was taken out of such a member shows neither its object nor its key.
function noteLookAlike(fn: unknown): void {
  if (typeof fn !== 'function' || knownTarget(unwrapped(fn))) return;
  const text = sourceOf(fn);
  for (const [target, shared] of members) if (shared === text) target.unattributed++;
}

const router: Router = (value, key, steps) => {
  if (steps !== undefined) return along(value, steps);
  if (key === undefined) {
    if (members.size > 0) noteLookAlike(value);
    return routed(value);
  }
  if (!isReference(value)) return value;
  const canReadAgain = !isProxy(value) && !getterOf(value, key);
  const callee = method(value, key, canReadAgain);
  return canReadAgain && callee === undefined ? value : { __proto__: null, [key]: callee };
};

let count = 0;

/** Turns on the call seams of every file for a target, until its last watcher leaves. */
export function openCallSeams(target: SeamedTarget): void {
  if (target.isRouted) return;
  target.isRouted = true;
  if (target.isMember) members.set(target, sourceOf(target.fn));
  if (count++ === 0) setRouter(router);
  target.undo.push(() => {
    target.isRouted = false;
    members.delete(target);
    if (--count === 0) setRouter(undefined);
  });
}
