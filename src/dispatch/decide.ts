import { isReference } from '../foundation/builtins';
import { MockeryError, UnexpectedCallError } from '../foundation/errors';
import { Call } from '../ledger/call';
import type { RecordedCall } from '../ledger/history';
import { isLenient, SILENCE } from '../ledger/lenience';
import type { Step } from '../ledger/outcome';
import { nextStep, peekStep } from '../ledger/outcome';
import type { Page } from '../ledger/page';
import {
  findForbidding,
  findStub,
  firstStubs,
  hasStubsFor,
  isOneTooMany,
  refusesRest,
  useExpectation,
  useOuterExpectation,
} from '../ledger/precedence';
import type { Target } from '../ledger/target';
import { callOwner } from '../ownership/current';
import { requireNaming } from '../ownership/excuses';
import type { Owner } from '../ownership/owner';
import { quiet } from '../foundation/quiet';
import { describe } from '../report/load';
import type { Refusal } from '../report/unexpected';
import { captureStack } from '../foundation/stack';
import { decideAside } from './aside';
import type { Hearing } from './followers';
import { hear, NOBODY } from './followers';

let tracing = false;

/** From now on each call notes where it was made. That costs microseconds, so only `explain` asks for it. */
export function traceCalls(): void {
  tracing = true;
}

/** The page that is to record a call, if any. */
function recordingPage(owner: Owner, target: Target, { receiver }: Call): Page | undefined {
  const { ledger } = owner;
  if (!owner.active) {
    target.strayCalls++;
    return undefined;
  }
  const page = ledger.find(target);
  const isWatched = target.mock || page?.watches(receiver) || ledger.watches(target, receiver);
  return isWatched ? (page ?? ledger.page(target)) : undefined;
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
  const hasMissed =
    reason === 'unmatched' && (refusal.links.length > 0 || hasStubsFor(pages, call));
  if (reason === 'forbidden' || hasMissed) requireNaming(error, target, call);
  throw error;
}

function answer(
  owner: Owner,
  target: Target,
  call: Call,
  pages: readonly Page[],
  recorded: RecordedCall | undefined,
  hearing: Hearing | undefined,
): Step | undefined {
  const forbidding = findForbidding(pages, call);
  if (forbidding) refuse(target, call, pages, { reason: 'forbidden', spec: forbidding });

  const stub =
    (pages[0] && useExpectation(pages[0], call)) ??
    findStub(pages, call) ??
    useOuterExpectation(pages, call);
  if (!stub) {
    if (!target.mock && !refusesRest(pages, call)) return undefined;
    const standIn = hearing?.standIn();
    if (standIn) return standIn;
    if (isLenient(target, owner.ledger, call) && !isOneTooMany(pages[0], call)) return SILENCE;
    refuse(target, call, pages, { reason: 'unmatched', links: hearing?.missed ?? [] });
  }
  const step =
    (owner.isLate ? peekStep(stub.outcome) : nextStep(stub.outcome)) ??
    refuse(target, call, pages, { reason: 'ran out', stub });
  stub.hasAnswered = true;
  if (stub.once && !owner.isLate) stub.once.isUsed = true;
  if (call.captured && !owner.isLate) keepCaptures(call, owner);
  if (recorded) recorded.answeredBy = stub.spec.site;
  return step;
}

/**
 * Records a call for its owner and finds what answers it. Undefined means the real function.
 * Whatever it throws also fails the owner, in case the code under test swallows it.
 *
 * @param skip How many frames of the user's lie between the caller and the seam.
 */
export function decide(
  target: Target,
  self: unknown,
  args: readonly unknown[],
  constructs: boolean,
  skip = 0,
): Step | undefined {
  const receiver = target.receiverOf ? target.receiverOf(self) : self;
  if (quiet.depth > 0) return decideAside(target, receiver, args, constructs);
  const call = new Call(args, receiver, constructs);
  const owner = callOwner();
  quiet.depth++;
  try {
    target.crossings++;
    const hearing = target.followers > 0 ? hear(owner, target, call, false) : undefined;
    const page = recordingPage(owner, target, call);
    const pages = owner.ledger.pagesOf(target, page);
    firstStubs(pages)?.findTwin(call);
    const recorded = page?.history.record(call, target.visibleArguments);
    if (tracing && recorded) recorded.trace = { from: captureStack(), skip };
    const step = answer(owner, target, call, pages, recorded, hearing);
    if (hearing) return hearing.telling(step, recorded);
    if (!recorded || !step || step.kind === 'original') return step;
    if (step.kind === 'does') return target.mock ? NOBODY.telling(step, recorded) : step;
    return (recorded.result = step);
  } catch (error) {
    const failure = incomparable(target.name, error);
    owner.hold(failure);
    throw failure;
  } finally {
    quiet.depth--;
  }
}
