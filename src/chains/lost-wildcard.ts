// In `dispatch(rename(any))`, `rename` really runs. If it takes its argument apart, the wildcard is
// gone from what it gives, and that value no longer stands for every call that the test meant.

import { types } from 'node:util';
import { isReference } from '../foundation/builtins';
import { compile } from '../patterns/compile';
import type { Attempt } from '../patterns/pattern';
import { Pattern } from '../patterns/pattern';
import { CannotTell } from '../values/cannot-tell';
import { isMatcher } from '../values/equality';
import { holds } from '../values/holds';
import { isMock } from '../values/identity';
import { standingFor, valuesOf } from './link-arguments';

/** A value that was made from a wildcard. Its "yes" holds, and its "no" says nothing. */
class LostWildcard extends Pattern {
  constructor(
    private readonly pattern: Pattern,
    private readonly text: string,
  ) {
    super();
  }

  matches(actual: unknown, attempt: Attempt): boolean {
    if (this.pattern.matches(actual, attempt)) return true;
    return attempt.cannotTell(
      new CannotTell(
        `${this.text} was given a wildcard, and its result no longer holds one.`,
        'Write the value out with the wildcard in it, as in { type, id: any }, or use partial(...) or where(...).',
      ),
    );
  }

  equals(other: Pattern): boolean {
    return other instanceof LostWildcard && other.pattern.equals(this.pattern);
  }

  shown(): unknown {
    return this.pattern.shown();
  }
}

/** The value that the call `text` gave for `args`, or a pattern if a wildcard went missing on the way. */
export function unlessWildcardLost(
  value: unknown,
  args: readonly unknown[],
  text: string,
): unknown {
  if (valuesOf(args) || (isReference(value) && isMock(value))) return value;
  return holds([value], (part) => !types.isProxy(part) && isMatcher(part))
    ? value
    : standingFor(value, new LostWildcard(compile(value, 'exact'), text));
}
