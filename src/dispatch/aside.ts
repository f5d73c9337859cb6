import { MockeryError } from '../foundation/errors';
import { isAside, quiet } from '../foundation/quiet';
import { Call, matchesCall } from '../ledger/call';
import { isLenient, SILENCE } from '../ledger/lenience';
import type { Step } from '../ledger/outcome';
import { peekStep } from '../ledger/outcome';
import type { Page } from '../ledger/page';
import { findStub } from '../ledger/precedence';
import type { Stub } from '../ledger/stub';
import type { Target } from '../ledger/target';
import { callOwner } from '../ownership/current';
import { hear } from './followers';

// A predicate may call the very function whose stub it is part of.
const beingMatched = new Set<Target>();

function stubFor(pages: readonly Page[], call: Call): Stub | undefined {
  const expectations = pages[0]?.expectations.filter(({ spec }) => matchesCall(spec, call)) ?? [];
  return (
    expectations.find(({ used, count }) => used < count.most) ??
    findStub(pages, call) ??
    expectations.at(-1)
  );
}

/** What a stub would answer to the call. Nothing is recorded or used up. */
export function peek(target: Target, call: Call): Step | undefined {
  if (beingMatched.has(target)) return undefined;
  beingMatched.add(target);
  quiet.depth++;
  try {
    const outcome = stubFor(callOwner().ledger.pagesOf(target), call)?.outcome;
    return outcome?.kind === 'inOrder' ? (peekStep(outcome) ?? outcome.steps.at(-1)) : outcome;
  } finally {
    quiet.depth--;
    beingMatched.delete(target);
  }
}

/** Answers a call that is not the code's. Mockery's own calls meet no stub, unless they are a mock's. */
export function decideAside(
  target: Target,
  receiver: unknown,
  args: readonly unknown[],
  constructs: boolean,
): Step | undefined {
  if (!target.mock && !isAside()) return undefined;
  const call = new Call(args, receiver, constructs);
  const step = peek(target, call);
  if (step) return step;
  const silence = isLenient(target, callOwner().ledger, call) ? SILENCE : undefined;
  if (!target.mock) return silence;
  const hearing = target.followers > 0 ? hear(callOwner(), target, call, true) : undefined;
  const standIn = hearing?.standIn();
  if (standIn) return hearing?.telling(standIn, undefined);
  if (silence) return silence;
  throw new MockeryError(`${target.name} has no stub for this call. Add one with given(...).`);
}
