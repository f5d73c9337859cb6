// Every call that the project makes has a seam. What is left are the functions with no seam of their
// own that the project hands to other code, which may then call them unseen.

import { promisify, types } from 'node:util';
import type { Fn, Members } from '../foundation/builtins';
import {
  getOwnPropertyDescriptor,
  getPrototypeOf,
  isArray,
  isClass,
  isReference,
  keys as keysOf,
  sourceOf,
} from '../foundation/builtins';
import { routed } from '../seams/call';
import { isModuleObject } from '../seams/members';
import { isNodeModule } from '../seams/node-modules';
import { plainMember } from '../seams/plain-member';
import { promiseFormOf } from '../seams/promisified';
import { isSwap } from '../seams/property';
import { hasMarker } from '../seams/protocol';
import { standIn } from '../seams/stand-in';
import { bindings, targetOf } from '../seams/targets';
import { isMock, isRunnerMock, unwrapped } from '../values/identity';

// These call a callback and never compare it with another, so it can be a seam in their hands.
const CALLS_AT_ONCE =
  /^(?:map|flatMap|forEach|filter|find(?:Last)?(?:Index)?|some|every|reduce(?:Right)?|sort|toSorted|from|replace(?:All)?|apply|construct)$/;
const CALLS_LATER =
  /^(?:then|catch|finally|nextTick|set(?:Timeout|Interval|Immediate)|queueMicrotask)$/;
const MOST_MEMBERS = 50;

/** Where each function was last handed over. */
const handed = new WeakMap<object, string>();
/** The same by name and text, for the functions that a member makes anew at each read. */
const lookAlikes = new Map<string, string>();
/** The same for the modules that were handed over whole. */
const lent = new Map<object, string>();

type Maker = 'project' | 'language' | 'package';
const makers = new WeakMap<object, Maker>();

/** Whose code runs when the function is called. A mock counts as the project's, since it calls only a test's handler. */
function makerOf(value: Fn): Maker {
  const fn = unwrapped(value);
  let maker = makers.get(fn);
  if (maker) return maker;
  const text = sourceOf(fn);
  const original = bindings.get(fn)?.original;
  if (original) maker = makerOf(original);
  else if (hasMarker(text) || isMock(fn) || isRunnerMock(fn)) maker = 'project';
  else maker = text.endsWith('{ [native code] }') ? 'language' : 'package';
  makers.set(fn, maker);
  return maker;
}

/** What is known of where a value goes. */
interface Callee {
  readonly fn: unknown;
  readonly name: string;
  /** Undefined if the callee cannot be read without running the project's getters. */
  readonly maker: Maker | undefined;
}

const isCollection = (value: unknown): boolean =>
  isArray(value) ||
  types.isMap(value) ||
  types.isSet(value) ||
  types.isWeakMap(value) ||
  types.isWeakSet(value);

function calleeAt(root: unknown, path: string): Callee {
  const keys = path === '' ? [] : path.split('.');
  let [holder, fn]: unknown[] = [undefined, root];
  for (const key of keys) {
    if (isReference(fn) && isMock(fn)) break;
    [holder, fn] = [fn, plainMember(fn, key)];
  }
  const name =
    keys.at(-1) ?? String(typeof fn === 'function' && getOwnPropertyDescriptor(fn, 'name')?.value);
  if (typeof holder === 'function' && /^(?:call|apply|bind)$/.test(name))
    return { fn: holder, name: '', maker: makerOf(holder as Fn) };
  // What a collection holds is still the project's.
  if (keys.length === 0 && /^(?:Weak)?(?:Map|Set|Ref)$/.test(name))
    return { fn, name, maker: 'project' };
  if ((isReference(fn) && isMock(fn)) || (isCollection(holder) && !CALLS_AT_ONCE.test(name)))
    return { fn, name, maker: 'project' };
  return { fn, name, maker: typeof fn === 'function' ? makerOf(fn as Fn) : undefined };
}

const looksOf = (fn: Fn): string =>
  `${String(getOwnPropertyDescriptor(fn, 'name')?.value)} ${sourceOf(fn)}`;

/** Notes a function that may be one of a member's many, and is going where no seam can tell whose it is. */
export function noteLooks(fn: Fn, at: string): void {
  // To ask a Proxy for its name would run its traps.
  if (types.isProxy(fn) || unwrapped(fn) !== fn) return;
  if (makerOf(fn) !== 'project') lookAlikes.set(looksOf(fn), at);
}

function noteHanded(fn: Fn, at: string): void {
  if (!handed.has(fn)) noteLooks(fn, at);
  handed.set(fn, at);
}

function lend(object: Members, at: string): void {
  if (types.isProxy(object)) return;
  if (isModuleObject(object) || isNodeModule(object, undefined)) return void lent.set(object, at);
  const prototype: unknown = getPrototypeOf(object);
  if (!isArray(object) && prototype !== null && getPrototypeOf(prototype) !== null) return;
  const names = keysOf(isArray(object) ? object.slice(0, MOST_MEMBERS) : object);
  for (const key of names.slice(0, MOST_MEMBERS)) {
    const member: unknown = getOwnPropertyDescriptor(object, key)?.value;
    if (typeof member === 'function') noteHanded(member as Fn, at);
  }
}

/** A seam that can take a callback's place, or the callback itself where it needs none. */
function seamFor(fn: Fn, { fn: callee, name, maker }: Callee): unknown {
  const hasSeam = (): boolean =>
    makerOf(fn) === 'project' || bindings.has(fn) || unwrapped(fn) !== fn;
  if (CALLS_LATER.test(name) || (unwrapped(callee) === promisify && promiseFormOf(fn)))
    return hasSeam() ? fn : standIn({ target: targetOf(fn, fn.name), real: fn });
  if (!CALLS_AT_ONCE.test(name) || (isClass(fn) && maker !== 'language')) return undefined;
  if (maker !== 'package') return routed(fn);
  return hasSeam() || routed(fn) === fn ? undefined : routed(fn);
}

/** Whether a callee is sure to be the project's, as far as that is quick to say. Most are. */
export function isProjects(root: unknown, path: string): boolean {
  return path === '' && typeof root === 'function' && makers.get(root) === 'project';
}

/**
 * Notes a value that the project passes to a callee, and gives what to pass in its place.
 *
 * @param path The keys from `root` to the callee. It ends in `[]` if the value is only part of an argument.
 */
export function handOver(value: Members, at: string, root: unknown, path: string): unknown {
  const isPart = path.endsWith('[]');
  const callee = calleeAt(root, isPart ? path.slice(0, path.indexOf('[]')) : path);
  if (callee.maker === 'project') return value;
  if (typeof value !== 'function') {
    lend(value, at);
    return value;
  }
  const seam = isPart ? undefined : seamFor(value, callee);
  if (seam) return seam;
  // A listener that was added before its member was swapped must be removed as itself.
  if (isSwap(value) && handed.has(unwrapped(value))) return unwrapped(value);
  noteHanded(value, at);
  return value;
}

/**
 * Where the function itself, and not a seam around it, went to code that may call it unseen.
 *
 * @param key Its name in its module, if the test gave one.
 */
export function handedOverAt(fn: Fn, key: PropertyKey | undefined): string | undefined {
  const name = key ?? String(getOwnPropertyDescriptor(fn, 'name')?.value);
  return handed.get(fn) ?? [...lent].find(([module]) => plainMember(module, name) === fn)?.[1];
}

/** Where a function that looks like this one was handed over or bound. */
export function lookAlikeAt(fn: Fn): string | undefined {
  return lookAlikes.get(looksOf(fn));
}
