import { CallAssertionError } from '../foundation/errors';
import { allows, AT_LEAST_ONCE, hangsOn } from '../ledger/times';
import { requireOwner } from '../ownership/current';
import { runner } from '../ownership/runner';
import { Refuting } from '../patterns/refuting';
import { describe } from '../report/load';
import { evidenceFor } from './evidence';
import type { Match } from './matching-calls';
import { argumentsOf, checkComplete, sortCalls } from './matching-calls';
import { readOptions } from './options';
import { warnOnce } from '../report/warn';
import type { Written } from './written';

function check(verb: 'assertCalled' | 'refuteCalled', written: Written, options: unknown): true {
  const { count, arity } = readOptions(verb, options);
  if (arity !== undefined && written.args) {
    warnOnce(written.at, () => describe((report) => report.ignoredArity(verb, written)));
  }
  const owner = requireOwner(verb);
  const evidence = evidenceFor(written, owner, arity);
  const { spec, seen } = evidence;
  // Calls past the limit are still counted, so an assertion that needs only their number holds.
  const countsAll = spec.pattern.matchesAll && !spec.receiver && spec.constructs === undefined;
  const refutes = verb === 'refuteCalled';
  const due = count ?? AT_LEAST_ONCE;
  const needsAbsence = allows(due, 0) !== refutes;
  const refuting = needsAbsence ? Refuting.follow(verb, spec.pattern) : undefined;
  const { matches, unsure } = sortCalls(spec, seen.calls);
  const total = matches.length + (countsAll ? seen.overflow : 0);
  const doubtful = unsure.length + (countsAll ? 0 : seen.overflow);
  // What a capture holds hangs on every call.
  if (doubtful > 0 && (hangsOn(due, total, doubtful) || matches[0]?.captured)) {
    checkComplete(spec, seen);
    if (unsure[0]) throw unsure[0].error();
  }
  if (refuting?.fault) throw refuting.fault;
  runner.countAssertion();
  // More calls would change nothing once the count is past the bounds, or within open ones.
  if (total <= due.most && (total < due.least || due.most < Infinity)) evidence.checkNoCallsEnded();
  if (allows(due, total) !== refutes) {
    if (refutes ? total < due.most : due.most < Infinity) evidence.checkAllSeen();
    if (!refutes) evidence.keepCaptures(matches);
    return true;
  }
  if (seen.calls.length === 0) evidence.checkReachable();
  else if (total < due.least) evidence.checkAllSeen();
  const matched = matches.map(({ call }) => call);
  const failure = {
    spec,
    seen,
    matched,
    count,
    refutes,
    arity: written.args ? undefined : arity,
    concurrent: owner.concurrent,
  };
  throw new CallAssertionError(describe((report) => report.failedAssertion(failure)));
}

/** What `assertCalled(call, options)` expands to. */
export function assertCalled(written: Written, options?: unknown): true {
  return check('assertCalled', written, options);
}

/** What `refuteCalled(call, options)` expands to. */
export function refuteCalled(written: Written, options?: unknown): true {
  return check('refuteCalled', written, options);
}

/** Throws if the steps would be in order, were the calls that may match to count. */
function checkOrderIsKnown(steps: readonly ReturnType<typeof sortCalls>[]): void {
  let after = 0;
  let error: (() => Error) | undefined;
  for (const { matches, unsure } of steps) {
    const sure = matches.find(({ call }) => call.order > after)?.call.order ?? Infinity;
    const maybe = unsure.find(({ call }) => call.order > after && call.order < sure);
    error ??= maybe?.error;
    after = maybe?.call.order ?? sure;
  }
  if (error && after < Infinity) throw error();
}

/** What `assertCalledInOrder(...calls)` expands to. Other calls may come between. */
export function assertCalledInOrder(...steps: Written[]): true {
  const owner = requireOwner('assertCalledInOrder');
  const sorted = steps.map((written) => {
    const evidence = evidenceFor(written, owner);
    const { spec, seen } = evidence;
    checkComplete(spec, seen);
    return { evidence, spec, seen, ...sortCalls(spec, seen.calls) };
  });
  runner.countAssertion();

  const chain: Match[] = [];
  for (const { evidence, seen, matches } of sorted) {
    const after = chain.at(-1)?.call.order ?? 0;
    const next = matches.find(({ call }) => call.order > after);
    if (!next) {
      checkOrderIsKnown(sorted);
      for (const each of sorted) each.evidence.checkNoCallsEnded();
      if (seen.calls.length === 0) evidence.checkReachable();
      else evidence.checkAllSeen();
      const found = chain.map(({ call }) => call);
      throw new CallAssertionError(describe((report) => report.failedOrder(sorted, found)));
    }
    chain.push(next);
  }
  for (const [index, match] of chain.entries()) sorted[index]?.evidence.keepCaptures([match]);
  return true;
}

/** What `calls(fn)` expands to. */
export function calls(written: Written): unknown[][] {
  const evidence = evidenceFor(written, requireOwner('calls'));
  const { spec, seen } = evidence;
  evidence.checkNoCallsEnded();
  evidence.checkAllSeen();
  checkComplete(spec, seen);
  return seen.calls.map((call) => argumentsOf(spec, call));
}
