import type { Fn, Members } from '../foundation/builtins';
import { create, isReference } from '../foundation/builtins';
import { hub } from './hub';
import type { Router } from './protocol';
import { standIn } from './stand-in';
import type { SeamedTarget } from './targets';
import { knownTarget } from './targets';

// Binding `call` to a function and its receiver adds no stack frame and reads nothing of either.
const { bind, call } = Function.prototype as unknown as Record<'bind' | 'call', Fn>;
const withReceiver = bind.bind(call) as (fn: unknown, receiver: unknown) => Fn;

// A call site reads its method straight after `receiver` returns, so one object serves them all.
const carrier = create(null) as Members;

// One target may be several functions: a class whose module was loaded twice.
const standIns = new WeakMap<object, Fn>();

function callee(fn: unknown): unknown {
  const target = typeof fn === 'function' ? knownTarget(fn) : undefined;
  if (!target?.isRouted) return fn;
  let seam = standIns.get(fn as Fn);
  if (!seam) standIns.set(fn as Fn, (seam = standIn({ target, real: fn as Fn })));
  return seam;
}

const router: Router = {
  callee,
  receiver(receiver, key) {
    if (!isReference(receiver) || isReference(key)) return receiver;
    const name = key as PropertyKey;
    const self = name === 'call' || name === 'apply' ? callee(receiver) : receiver;
    const member = receiver[name];
    carrier[name] = typeof member === 'function' ? withReceiver(callee(member), self) : member;
    return carrier;
  },
};

let routed = 0;

/** Turns on the call seams of every file for a target. */
export function openCallSeams(target: SeamedTarget): void {
  target.isRouted = true;
  routed++;
  hub.router = router;
  target.undo.push(() => {
    target.isRouted = false;
    if (--routed === 0) hub.router = undefined;
  });
}
