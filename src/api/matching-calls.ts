import { MockeryError } from '../foundation/errors';
import type { RecordedCall } from '../ledger/history';
import type { Seen } from '../ledger/ledger';
import type { Spec } from '../ledger/spec';
import type { Owner } from '../ownership/owner';
import { Attempt } from '../patterns/pattern';
import { Uncopied } from '../values/uncopied';
import { quiet } from '../foundation/quiet';
import { describe } from '../report/load';
import { incomparable } from '../dispatch/decide';
import { watchOrFail } from '../reach/verdicts';
import type { Located } from '../reach/watch';

/** A recorded call that matches a spec, and what its captures saw. */
export interface Match {
  readonly call: RecordedCall;
  readonly captured: Attempt['captured'];
}

/** The subject's calls. It is an error if nothing was recording them. */
export function seenCalls(subject: Located, owner: Owner): Seen {
  const { target, receiver } = subject;
  if (!target.mock && !owner.ledger.watches(target, receiver)) {
    throw new MockeryError(describe((report) => report.unwatched(subject)));
  }
  watchOrFail([subject], owner);
  return owner.ledger.callsOf(subject);
}

/** Throws if a verdict would depend on calls that were past the limit. */
export function checkComplete({ site }: Spec, { overflow }: Seen): void {
  if (overflow > 0)
    throw new MockeryError(describe((report) => report.tooManyCalls(site.name, overflow)));
}

/** Throws if a verdict would depend on an argument that was too large to copy. */
export function checkCopied(
  { site }: Spec,
  call: RecordedCall,
  isRead: (index: number) => boolean,
): void {
  for (const [index, arg] of call.args.entries()) {
    if (Uncopied.is(arg) && isRead(index))
      throw new MockeryError(describe((report) => report.uncopied(site.name, index, arg.limit)));
  }
}

/** The calls that match, oldest first. */
export function matchingCalls(spec: Spec, calls: readonly RecordedCall[]): Match[] {
  const { pattern, target, site } = spec;
  const attempt = new Attempt();
  const matches: Match[] = [];
  quiet.depth++;
  try {
    for (const call of calls) {
      if (!call.isSimple) checkCopied(spec, call, (index) => pattern.readsContentAt(index));
      attempt.captured = undefined;
      attempt.isSimple = call.isSimple;
      if (pattern.matches(call.args, attempt, target.visibleArguments))
        matches.push({ call, captured: attempt.captured });
    }
  } catch (error) {
    throw incomparable(site.name, error);
  } finally {
    quiet.depth--;
  }
  return matches;
}

/** Hands the captures what these matches saw. */
export function keepCaptures(matches: readonly Match[], owner: Owner): void {
  for (const { call, captured } of matches) {
    if (captured) for (const [capture, value] of captured) capture.keep(value, call.order, owner);
  }
}
