// A runner may print a pattern, or send it to another process. Only while a written call's arguments
// are worked out would that text be matched in the pattern's place.

import { defineProperty, isReference } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import { isAside } from '../foundation/quiet';

/** Throws if the pattern called `name` is becoming part of another one's text. */
export function refuseAsText(name: string): void {
  if (!isAside()) return;
  throw new MockeryError(
    `${name} was turned into text or a number, so it would no longer match as a pattern. ` +
      'Write any for the whole argument, or test the part that matters, as in ' +
      "where((error) => error.message.includes('timeout')).",
  );
}

/** What a runner's matcher expands to inside a larger expression, as in `new Error(expect.any(String))`. */
export function neverText<Matcher>(matcher: Matcher, name: string): Matcher {
  if (!isReference(matcher)) return matcher;
  const guard = (key: PropertyKey, give: () => unknown): boolean =>
    key in matcher ||
    defineProperty(matcher, key, { value: () => (refuseAsText(name), give()), configurable: true });
  guard(Symbol.toPrimitive, () => name);
  guard('toJSON', () => matcher);
  return matcher;
}
