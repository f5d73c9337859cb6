import { Attempt } from '../patterns/pattern';
import type { Twin } from '../patterns/twin';
import type { CannotTell, Verdict } from '../values/cannot-tell';
import type { Spec } from './spec';
import { concerns } from './spec';

let lastOrder = 0;

/** How many calls there have been. The next one's `order` is one more. */
export function callCount(): number {
  return lastOrder;
}

/** One call of a target. */
export class Call extends Attempt {
  /** Its place among all calls. */
  order = ++lastOrder;
  /** A stub's twin that its arguments are, and the objects in them. */
  twin: Twin | undefined = undefined;
  objects: readonly object[] | undefined = undefined;

  constructor(
    readonly args: readonly unknown[],
    readonly receiver: unknown,
    readonly constructs: boolean,
  ) {
    super();
  }
}

/** Whether a call matches a spec. After a match, `call.captured` holds what the captures saw. */
export function verdictOn(spec: Spec, call: Call): Verdict {
  if (!concerns(spec, call.receiver, call.constructs)) return false;
  if (spec.pattern !== call.twin?.pattern)
    return spec.pattern.verdictOn(call.args, call, spec.target.visibleArguments);
  call.captured = undefined;
  return true;
}

/** The error for a verdict, or a choice of stub, that hangs on whether a call matches `spec`. */
export function undecided({ site }: Spec, doubt: CannotTell): Error {
  return doubt.error(`a call of ${site.name} matches ${site.text ?? 'its pattern'}`);
}

/** As `verdictOn`, where what happens to the call hangs on the answer. */
export function matchesCall(spec: Spec, call: Call): boolean {
  const verdict = verdictOn(spec, call);
  if (typeof verdict === 'boolean') return verdict;
  throw undecided(spec, verdict);
}
