import { isReference } from '../foundation/builtins';
import { MockeryError, UnexpectedCallError } from '../foundation/errors';
import { Call } from '../ledger/call';
import type { RecordedCall } from '../ledger/history';
import type { Step } from '../ledger/outcome';
import { nextStep, peekStep } from '../ledger/outcome';
import type { Page } from '../ledger/page';
import {
  findForbidding,
  findStub,
  hasStubsFor,
  refusesRest,
  useExpectation,
} from '../ledger/precedence';
import type { Target } from '../ledger/target';
import { callOwner } from '../ownership/current';
import { requireNaming } from '../ownership/excuses';
import type { Owner } from '../ownership/owner';
import { quiet } from '../foundation/quiet';
import { describe } from '../report/load';
import type { Refusal } from '../report/unexpected';
import { captureStack } from '../foundation/stack';

let tracing = false;

/** From now on each call notes where it was made. That costs microseconds, so only `explain` asks for it. */
export function traceCalls(): void {
  tracing = true;
}

function record(owner: Owner, target: Target, call: Call, skip: number): RecordedCall | undefined {
  const { ledger } = owner;
  if (!owner.active) {
    target.strayCalls++;
    return undefined;
  }
  const page = ledger.find(target);
  if (!(target.mock || page?.watches(call.receiver) || ledger.watches(target, call.receiver)))
    return undefined;
  const recorded = (page ?? ledger.page(target)).history.record(call, target.visibleArguments);
  if (tracing && recorded) recorded.trace = { from: captureStack(), skip };
  return recorded;
}

function keepCaptures({ captured, order }: Call, owner: Owner): void {
  for (const [capture, value] of captured ?? []) {
    capture.keep(isReference(value) ? owner.ledger.budget.copy(value) : value, order, owner);
  }
}

/** The error to give when comparing the arguments of `name` with a pattern has thrown `error`. */
export function incomparable(name: string, error: unknown): MockeryError {
  if (error instanceof MockeryError) return error;
  return new MockeryError(describe((report) => report.incomparable(name, error)));
}

function refuse(target: Target, call: Call, pages: readonly Page[], refusal: Refusal): never {
  const error = new UnexpectedCallError(
    describe((report) => report.unexpectedCall(target, call, pages, refusal)),
  );
  const { reason } = refusal;
  if (reason === 'forbidden' || (reason === 'unmatched' && hasStubsFor(pages, call)))
    requireNaming(error, target, call);
  throw error;
}

function answer(
  owner: Owner,
  target: Target,
  call: Call,
  recorded: RecordedCall | undefined,
): Step | undefined {
  const pages = owner.ledger.pagesOf(target);
  const forbidding = findForbidding(pages, call);
  if (forbidding) refuse(target, call, pages, { reason: 'forbidden', spec: forbidding });

  const stub = (pages[0] && useExpectation(pages[0], call)) ?? findStub(pages, call);
  if (!stub) {
    if (target.mock || refusesRest(pages, call))
      refuse(target, call, pages, { reason: 'unmatched' });
    return undefined;
  }
  const step =
    (owner.isLate ? peekStep(stub.outcome) : nextStep(stub.outcome)) ??
    refuse(target, call, pages, { reason: 'ran out', stub });
  stub.hasAnswered = true;
  if (call.captured && !owner.isLate) keepCaptures(call, owner);
  if (recorded) recorded.answeredBy = stub.spec.site;
  return step;
}

// A predicate may call a method of a mock that it is handed, and a mock has no real function.
function peek(target: Target, call: Call): Step {
  const outcome = findStub(callOwner().ledger.pagesOf(target), call)?.outcome;
  const step = outcome && peekStep(outcome);
  if (step) return step;
  throw new MockeryError(`${target.name} has no stub for this call. Add one with given(...).`);
}

/**
 * Records a call for its owner and finds what answers it. Undefined means the real function.
 * Whatever it throws also fails the owner, in case the code under test swallows it.
 *
 * @param skip How many frames of the user's lie between the caller and the seam.
 */
export function decide(
  target: Target,
  receiver: unknown,
  args: readonly unknown[],
  constructs: boolean,
  skip = 0,
): Step | undefined {
  if (quiet.depth > 0)
    return target.mock ? peek(target, new Call(args, receiver, constructs)) : undefined;
  const call = new Call(args, receiver, constructs);
  const owner = callOwner();
  quiet.depth++;
  try {
    target.crossings++;
    return answer(owner, target, call, record(owner, target, call, skip));
  } catch (error) {
    const failure = incomparable(target.name, error);
    owner.hold(failure);
    throw failure;
  } finally {
    quiet.depth--;
  }
}
