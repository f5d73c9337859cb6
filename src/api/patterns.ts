import type { Fn } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import { findOwner } from '../ownership/current';
import type { Owner } from '../ownership/owner';
import { Capture } from '../patterns/capture';
import { compile, Noted } from '../patterns/compile';
import type { Pattern } from '../patterns/pattern';
import { Predicate } from '../patterns/predicate';
import { Same } from '../patterns/value';
import { notePartial } from './partial-results';

export { any, rest } from '../patterns/any';

/** What a variable in a pattern expands to. */
export function pinned(name: string, value: unknown): Noted {
  return new Noted(value, name, false);
}

/** What `...variable` in a pattern expands to. */
export function pinnedEach(name: string, values: Iterable<unknown>): Noted[] {
  return [...values].map((value, index) => pinned(`${name}[${index}]`, value));
}

/** What `{ id: 1, ...any }` expands to. */
export function open(fields: object): Noted {
  return new Noted(fields, undefined, true);
}

/** What `where(test)` and an inline function expand to. */
export function where(test: unknown, text: string, selfContained?: boolean): Pattern {
  if (typeof test === 'function') return new Predicate(test as Fn, text, selfContained);
  throw new MockeryError(
    `where takes a function, as in where(n => n > 3), but ${text} is not one.`,
  );
}

/** What `partial(value)` expands to. */
export function partial(value: unknown): Pattern {
  return notePartial(compile(value, 'partial'), value);
}

/** What `pin(value)` expands to. */
export function pin(value: unknown): Pattern {
  return compile(value, 'data');
}

/** What `same(value)` expands to. */
export function same(value: unknown, name?: string): Pattern {
  const pattern = new Same(value);
  pattern.pinnedAs = name;
  return pattern;
}

/** What `capture()` expands to. One that tests share shows each of them only its own values. */
export function capture(): Pattern {
  if (findOwner()?.kind === 'test') return new Capture(() => true);
  return new Capture((scope) => {
    const reader = findOwner();
    return reader?.kind !== 'test' || scope === reader || (scope as Owner).kind !== 'test';
  });
}
