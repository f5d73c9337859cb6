// `dispatch(remove(1))`: each call of `remove` gives a new function, so the test's is never the code's.

import { matchingCalls } from '../api/matching-calls';
import type { Written } from '../api/written';
import { specOf, tryLocate } from '../api/written';
import type { Fn } from '../foundation/builtins';
import { isClass, sourceOf } from '../foundation/builtins';
import { aside, quietly } from '../foundation/quiet';
import type { RecordedCall } from '../ledger/history';
import type { Spec } from '../ledger/spec';
import { callOwner, findOwner } from '../ownership/current';
import { compileArguments } from '../patterns/compile';
import type { Attempt } from '../patterns/pattern';
import { Pattern } from '../patterns/pattern';
import { topLevelValues } from '../reach/named-functions';
import type { Located } from '../reach/watch';
import { wasAsync } from '../seams/targets';
import { CannotTell } from '../values/cannot-tell';
import { holds } from '../values/holds';
import { isMock, isRunnerMock, unwrapped } from '../values/identity';
import { followAhead } from './ahead';
import { standingFor } from './link-arguments';
import { unlessWildcardLost } from './lost-wildcard';

/** Whether a function wants functions, as a thunk does. To try it as a predicate would run its work. */
function takesFunctions(fn: Fn): boolean {
  const source = sourceOf(fn);
  const [, single = '', listed = ''] =
    /^(?:async\s+)?(?:([\w$]+)\s*=>|[^(]*\(([^)]*)\))/.exec(source) ?? [];
  const names = `${listed} ${single}`.match(/[A-Za-z_]\w*/g) ?? [];
  return names.some(
    (name) => name === 'dispatch' || new RegExp(`(?<![\\w$.])${name}\\(`).test(source),
  );
}

/** A function that a call in a pattern gave. It also matches what a matching call gave to the code. */
class Thunk extends Pattern {
  /** @param asPredicate What it means for a value that is no function. */
  constructor(
    private readonly fn: Fn,
    private readonly creator: Spec & Located,
    private readonly asPredicate: Pattern | undefined,
    private readonly wasWatched: boolean,
  ) {
    super();
  }

  matches(actual: unknown, attempt: Attempt): boolean {
    if (typeof actual !== 'function') return this.asPredicate?.matches(actual, attempt) ?? false;
    const given = unwrapped(actual as Fn);
    if (given === unwrapped(this.fn)) return true;
    const gave = ({ result }: RecordedCall): boolean =>
      result?.kind === 'returns' && unwrapped(result.value) === given;
    const { calls, overflow } = callOwner().ledger.callsOf(this.creator);
    const makers = calls.filter(gave);
    if (makers.length > 0) return matchingCalls(this.creator, makers).length > 0;
    // Creators may share the code of their thunks. One that is made once and holds that code made this.
    const { definition, fn } = this.creator.target;
    const isOnlyOne = definition?.traits.includes('closure') === false;
    const source = sourceOf(given);
    const hasGaps = !this.wasWatched || overflow > 0 || calls.some(({ result }) => !result);
    if (source !== sourceOf(this.fn)) return false;
    const { name, at } = this.creator.site;
    const mayBeUnseen =
      hasGaps ||
      (isOnlyOne && sourceOf(fn).includes(source)) ||
      // One that a module keeps may be as old as that module.
      holds(topLevelValues(at), (value) => value === given);
    if (!mayBeUnseen) return false;
    return attempt.cannotTell(
      new CannotTell(
        `It holds a function that ${name} may have made, and Mockery did not see with what arguments.`,
        `Let the code call ${name} during the test, or match the function that it holds with same(fn).`,
      ),
    );
  }

  equals(other: Pattern): boolean {
    if (!(other instanceof Thunk)) return false;
    const { target, receiver, pattern } = this.creator;
    const twin = other.creator;
    return (
      other.fn === this.fn ||
      (twin.target === target && twin.receiver === receiver && twin.pattern.equals(pattern))
    );
  }

  shown(): unknown {
    return this;
  }

  override toAsymmetricMatcher(): string {
    return this.creator.site.text ?? this.creator.site.name;
  }
}

/**
 * What a call inside a pattern expands to. It gives the call's value, or a pattern if that is a function.
 *
 * @param isArgument It is a whole argument, where a function may be a predicate.
 */
export function made(
  written: Written,
  call: (args: readonly unknown[]) => unknown,
  isArgument = false,
): unknown {
  const value = aside(() => call(written.args ?? []));
  if (typeof value !== 'function')
    return quietly(() =>
      unlessWildcardLost(value, written.args ?? [], written.text ?? written.name),
    );
  if (isMock(value) || isRunnerMock(value) || isClass(value)) return value;
  const owner = findOwner();
  const subject = quietly(() => tryLocate(written));
  if (!owner || !subject) return value;
  const fn = value as Fn;
  const wasWatched =
    !!subject.target.mock || owner.ledger.watches(subject.target, subject.receiver);
  followAhead(subject, [], owner);
  const mayTest = isArgument && !quietly(() => wasAsync(fn) || takesFunctions(fn));
  const asPredicate = mayTest ? compileArguments([fn], false).parts()[0]?.[1] : undefined;
  return standingFor(fn, new Thunk(fn, specOf(subject, written), asPredicate, wasWatched));
}
