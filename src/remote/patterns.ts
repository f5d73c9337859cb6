// What is different about a pattern whose value arrives as a copy.

import { isReference } from '../foundation/builtins';
import type { Site } from '../ledger/site';
import type { Pattern as AnyPattern } from '../patterns/pattern';
import engine from '../entries/runtime';
import { compile, MockeryError, Noted } from './engine';

const { ArrayPattern, Equal, ObjectPattern, Primitive, Same, Tested } = engine.transport;

function needsIdentity(pattern: AnyPattern): boolean {
  if (pattern instanceof Tested) return needsIdentity(pattern['data']);
  if (pattern instanceof Same) return isReference(pattern.shown());
  return pattern.parts().some(([, part]) => needsIdentity(part));
}

/** Compiles a written argument. It is an error if no copy could ever match it. */
export function compileRemote(written: unknown, { name }: Site): unknown {
  // As a whole argument, a function is a predicate.
  if (typeof (written instanceof Noted ? written.value : written) === 'function') return written;
  const pattern = compile(written, 'exact');
  if (!needsIdentity(pattern)) return pattern;
  throw new MockeryError(
    `${name} receives a copy, which same(...), a mock or a function inside a pattern can never match. ` +
      'Write the value itself, or where(...).',
  );
}

/** A pattern as plain values around its matchers, whether it was written plainly or with `partial` or `pin`. */
export function unfold(pattern: AnyPattern): unknown {
  const named = (value: unknown, open = false): unknown => new Noted(value, pattern.pinnedAs, open);
  if (pattern instanceof Tested) return named(unfold(pattern['data']));
  if (pattern instanceof Primitive || pattern instanceof Equal) return named(pattern.shown());
  if (pattern instanceof ArrayPattern)
    return named(pattern.parts().map(([, item]) => unfold(item)));
  if (!(pattern instanceof ObjectPattern)) return pattern;
  const fields = pattern.parts().map(([key, field]) => [key, unfold(field)]);
  return named(Object.fromEntries(fields), pattern['open']);
}
