import { Attempt } from '../patterns/pattern';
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

  constructor(
    readonly args: readonly unknown[],
    readonly receiver: unknown,
    readonly constructs: boolean,
  ) {
    super();
  }
}

/** Whether a call matches a spec. After a match, `call.captured` holds what the captures saw. */
export function matchesCall(spec: Spec, call: Call): boolean {
  call.captured = undefined;
  return (
    concerns(spec, call.receiver, call.constructs) &&
    spec.pattern.matches(call.args, call, spec.target.visibleArguments)
  );
}
