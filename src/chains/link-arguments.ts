// A link is matched as a pattern, and may also be called. So its arguments are read both ways.

import { types } from 'node:util';
import { where } from '../api/patterns';
import type { Members } from '../foundation/builtins';
import {
  create,
  defineProperty,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  isArray,
  isReference,
  ownKeys,
} from '../foundation/builtins';
import { isMatcher } from '../values/equality';
import { Noted } from '../patterns/compile';
import { Pattern } from '../patterns/pattern';
import { kindOf } from '../values/kind';

const functions = new WeakMap<object, unknown>();

/** Notes that a link which is called takes `fn` where its pattern has `pattern`. */
export function standingFor(fn: unknown, pattern: Pattern): Pattern {
  functions.set(pattern, fn);
  return pattern;
}

/** What a function that is written inline in a link expands to, as in `users.find((user) => user.isAdmin)`. */
export function callback(...written: Parameters<typeof where>): Pattern {
  return standingFor(written[0], where(...written));
}

class Reader {
  hasWildcard = false;
  private readonly seen = new Set<object>();

  /** The value as it was written. Only what has a note inside it is made anew. */
  read(value: unknown): unknown {
    if (!isReference(value) || typeof value === 'function' || types.isProxy(value)) return value;
    if (value instanceof Noted) {
      this.hasWildcard ||= value.open;
      return this.read(value.value);
    }
    if (functions.has(value)) return functions.get(value);
    if (value instanceof Pattern || isMatcher(value)) this.hasWildcard = true;
    if (this.hasWildcard || this.seen.has(value)) return value;
    this.seen.add(value);
    return ['array', 'object'].includes(kindOf(value)) ? this.members(value) : value;
  }

  private members(value: Members): unknown {
    const copy = (isArray(value) ? [] : create(getPrototypeOf(value) as object | null)) as object;
    let differs = false;
    for (const key of ownKeys(value)) {
      const own = getOwnPropertyDescriptor(value, key) as PropertyDescriptor;
      const written: unknown = own.value;
      if (isReference(written)) differs = (own.value = this.read(written)) !== written || differs;
      defineProperty(copy, key, own);
    }
    return differs ? copy : value;
  }
}

/** The values to call a link with. Undefined if one of its arguments holds a wildcard. */
export function valuesOf(args: readonly unknown[]): unknown[] | undefined {
  const reader = new Reader();
  const values = args.map((arg) => reader.read(arg));
  return reader.hasWildcard ? undefined : values;
}
