// The macro knows a `partial(...)` that goes into an answer from the same file. One that was made
// elsewhere arrives as a pattern, and is turned back here.

import { types } from 'node:util';
import { getOwnPropertyDescriptor, isArray, keys } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import { Noted } from '../patterns/compile';
import { Pattern } from '../patterns/pattern';
import { Predicate } from '../patterns/predicate';
import { kindOf } from '../values/kind';

const fieldsOf = new WeakMap<Pattern, unknown>();
let hasPartials = false;
// An answer may lead to all of a program's data.
const MOST_OBJECTS = 1000;

/** Notes what a `partial` pattern was made of. */
export function notePartial(pattern: Pattern, fields: unknown): Pattern {
  hasPartials = true;
  if (pattern !== fields) fieldsOf.set(pattern, fields);
  return pattern;
}

function plain(value: unknown, seen: Map<object, unknown>, isInPartial: boolean): unknown {
  if (typeof value !== 'object' || value === null || types.isProxy(value)) return value;
  if (value instanceof Noted) return plain(value.value, seen, false);
  if (value instanceof Pattern) {
    if (fieldsOf.has(value)) return plain(fieldsOf.get(value), seen, true);
    if (!isInPartial) return value;
    if (value instanceof Predicate && !value.text.startsWith('where(')) return value.test;
    throw new MockeryError(
      'A partial(...) that is an answer is a plain object, so it cannot hold a pattern such as any ' +
        'or where(...). Give that field a value, or leave it out.',
    );
  }
  if (seen.has(value)) return seen.get(value);
  if ((seen.size > MOST_OBJECTS && !isInPartial) || !(isArray(value) || kindOf(value) === 'object'))
    return value;
  seen.set(value, value);
  let copy: object | undefined;
  for (const key of keys(value)) {
    const part: unknown = getOwnPropertyDescriptor(value, key)?.value;
    const made = plain(part, seen, isInPartial);
    if (!Object.is(made, part))
      Object.assign((copy ??= isArray(value) ? [...(value as unknown[])] : { ...value }), {
        [key]: made,
      });
  }
  if (copy) seen.set(value, copy);
  return copy ?? value;
}

/** A stub's answer, with each `partial` in it as the plain object that was written. */
export function asAnswer(value: unknown): unknown {
  return hasPartials ? plain(value, new Map(), false) : value;
}

/** What `partial(value)` expands to where it gives a result. */
export function partialResult(value: unknown): unknown {
  return value;
}
