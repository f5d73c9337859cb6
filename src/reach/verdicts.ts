// A test must fail if it relies on calls that no seam may have seen.

import { MockeryError } from '../foundation/errors';
import { stubsOf } from '../ledger/precedence';
import type { Owner } from '../ownership/owner';
import { describe } from '../report/load';
import { warnOnce } from '../report/warn';
import type { SeamedTarget } from '../seams/targets';
import type { BlindSpot } from './blind-spot';
import { countFromHere, gapOf, leakOf, wasDisplaced } from './unseen-calls';
import { isWatchedLate } from './late-watch';
import type { Coverage, Located } from './watch';
import { watch } from './watch';

// For each owner, the targets that it will give a verdict on, and those that it has given one on.
const verdicts = new WeakMap<Owner, Map<SeamedTarget, 'due' | 'given'>>();

function verdictsOf(owner: Owner): Map<SeamedTarget, 'due' | 'given'> {
  const known = verdicts.get(owner) ?? new Map<SeamedTarget, 'due' | 'given'>();
  verdicts.set(owner, known);
  return known;
}

const errorFor = (subject: Located, spot: BlindSpot): MockeryError =>
  new MockeryError(
    describe((report) => report.blindSpot(subject, spot)),
    [subject.site.at],
  );

/** Throws the error, which the owner's end then does not repeat. */
function refuse(subject: Located, spot: BlindSpot | undefined, owner: Owner): void {
  if (!spot) return;
  const error = errorFor(subject, spot);
  verdictsOf(owner).set(subject.target, 'given');
  owner.hold(error);
  throw error;
}

/** Throws if a verdict that one more call would overturn rests on a subject whose calls may go unseen. */
export function checkAllSeen(subject: Located, owner: Owner): void {
  if (isWatchedLate(subject, owner)) throw errorFor(subject, { kind: 'watched late' });
  if (wasDisplaced(subject, owner)) throw errorFor(subject, { kind: 'displaced' });
  refuse(subject, leakOf(subject, owner), owner);
}

/** For a failed assertion that saw no call: throws if the true reason is that its calls could not be seen. */
export function checkReachable(subject: Located, owner: Owner): void {
  const coverage = watch(subject, owner);
  checkAllSeen(subject, owner);
  refuse(subject, gapOf(subject, coverage, false), owner);
}

const isStubbedInBody = ({ target }: Located, owner: Owner): boolean =>
  owner.kind === 'test' && Boolean(owner.ledger.find(target)?.body?.all.length);

/** Warns of a stub that calls may go round. If they could break a rule as well, gives the error instead. */
function judgeLeak(subject: Located, owner: Owner): MockeryError | undefined {
  const page = owner.ledger.find(subject.target);
  const spot = page && leakOf(subject, owner);
  if (!spot) return undefined;
  const hasLimit = page.expectations.some(({ count }) => count.most < Infinity);
  const isClosed = page.closed.some(({ isSilent }) => !isSilent);
  const isUseless =
    spot.kind === 'copied' && page.history.calls.length === 0 && isStubbedInBody(subject, owner);
  if (hasLimit || isClosed || isUseless || page.forbidden.length > 0)
    return errorFor(subject, spot);
  const site = (stubsOf([page])[0] ?? page.expectations[0])?.spec.site ?? page.closed[0]?.site;
  if (site)
    warnOnce(
      `${site.at} ${spot.kind}`,
      () => `Mockery: ${describe((report) => report.blindSpot({ ...subject, site }, spot))}`,
    );
  return undefined;
}

/**
 * Watches the subjects, and fails `owner` at its end if no seam could reach any of them, or if one
 * may have been called unseen. The verdict waits that long because a file may load late.
 */
export function watchOrFail(subjects: readonly Located[], owner: Owner): void {
  const coverages = subjects.map((subject) => watch(subject, owner));
  const [first] = subjects;
  if (!first || coverages.every((coverage) => coverage === 'inside')) return;
  for (const subject of subjects) countFromHere(subject, owner);

  const known = verdictsOf(owner);
  if (subjects.length === 1) {
    if (known.has(first.target)) return;
    known.set(first.target, 'due');
  }
  const crossings = subjects.map(({ target }) => target.crossings);
  const gapAt = (subject: Located, index: number): BlindSpot | undefined => {
    if (
      subject.target.crossings !== crossings[index] ||
      owner.ledger.callsOf(subject).calls.length > 0
    )
      return undefined;
    return gapOf(subject, coverages[index] as Coverage, isStubbedInBody(subject, owner));
  };
  // It goes first, to look while the swapped properties are still in place.
  owner.finishers.unshift(() => {
    if ((owner.kind === 'suite' && !owner.used) || known.get(first.target) === 'given')
      return undefined;
    for (const subject of subjects) {
      const error = judgeLeak(subject, owner);
      if (error) return error;
    }
    const gap = subjects.every(gapAt) && !leakOf(first, owner) ? gapAt(first, 0) : undefined;
    return gap && errorFor(first, gap);
  });
}
