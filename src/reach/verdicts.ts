// A test must fail if it relies on calls that no seam may have seen.

import { MockeryError } from '../foundation/errors';
import type { Owner } from '../ownership/owner';
import { quietly } from '../foundation/quiet';
import { describe } from '../report/load';
import { escapeOf, hasAutomaticSeams, hasCallSeam } from './named-functions';
import type { SeamedTarget } from '../seams/targets';
import type { Coverage, Located } from './watch';
import { watch } from './watch';

/** Where the subject went that no seam follows, if it did. */
function leakOf({ target, key }: Located): string | undefined {
  if (target.mock || target.hasInnerSeam) return undefined;
  return quietly(() => escapeOf(target.fn, key));
}

function hasSeam(subject: Located, coverage: Coverage): boolean {
  if (coverage === 'certain' || coverage === 'member') return true;
  return quietly(() => hasCallSeam(subject, coverage === 'export'));
}

// For each owner, the targets that it will give a verdict on, and those that it has given one on.
const doubts = new WeakMap<Owner, Map<SeamedTarget, 'open' | 'reported'>>();

function doubtsOf(owner: Owner): Map<SeamedTarget, 'open' | 'reported'> {
  const doubted = doubts.get(owner) ?? new Map<SeamedTarget, 'open' | 'reported'>();
  doubts.set(owner, doubted);
  return doubted;
}

/** The error for a subject whose calls may cross no seam. The owner's end does not repeat it. */
function unreachable(subject: Located, owner: Owner): MockeryError {
  doubtsOf(owner).set(subject.target, 'reported');
  const leak = leakOf(subject);
  const message = describe((report) =>
    leak === undefined
      ? report.unreachable(subject, hasAutomaticSeams())
      : report.handedOn(subject, leak),
  );
  return new MockeryError(message, [subject.site.at]);
}

function refuse(subject: Located, owner: Owner): never {
  const error = unreachable(subject, owner);
  owner.hold(error);
  throw error;
}

/** Throws if a verdict that one more call would overturn rests on a subject whose calls may go unseen. */
export function checkAllSeen(subject: Located, owner: Owner): void {
  if (leakOf(subject) !== undefined) refuse(subject, owner);
}

/** For a failed assertion that saw no call: throws if the true reason is that no seam reaches its subject. */
export function checkReachable(subject: Located, owner: Owner): void {
  const coverage = watch(subject, owner);
  checkAllSeen(subject, owner);
  if (!hasSeam(subject, coverage)) refuse(subject, owner);
}

function limitsCalls({ target }: Located, owner: Owner): boolean {
  const page = owner.ledger.pages.get(target);
  if (!page) return false;
  return (
    page.forbidden.length > 0 ||
    page.closed.length > 0 ||
    page.expectations.some(({ count }) => count.most < Infinity)
  );
}

/**
 * Watches the subjects, and fails `owner` at its end if no seam could reach any of them, or if one
 * may have been called unseen. The verdict waits that long because a file may load late.
 */
export function watchOrFail(subjects: readonly Located[], owner: Owner): void {
  const coverages = subjects.map((subject) => watch(subject, owner));
  const [first] = subjects;
  if (!first || coverages.every((coverage) => coverage === 'certain')) return;

  const doubted = doubtsOf(owner);
  if (subjects.length === 1) {
    if (doubted.has(first.target)) return;
    doubted.set(first.target, 'open');
  }
  const crossings = subjects.map(({ target }) => target.crossings);
  const wasCalled = (subject: Located, index: number): boolean =>
    subject.target.crossings !== crossings[index] || owner.ledger.callsOf(subject).calls.length > 0;
  const isReached = (subject: Located, index: number): boolean =>
    wasCalled(subject, index) || hasSeam(subject, coverages[index] as Coverage);
  const isLeaky = (subject: Located, index: number): boolean =>
    (!wasCalled(subject, index) || limitsCalls(subject, owner)) && leakOf(subject) !== undefined;
  // It goes first, to look while the swapped properties are still in place.
  owner.finishers.unshift(() => {
    if (owner.kind === 'suite' && !owner.used) return undefined;
    const doubtful = subjects.find(isLeaky) ?? (subjects.some(isReached) ? undefined : first);
    const isNews = doubtful && doubted.get(doubtful.target) !== 'reported';
    return isNews ? unreachable(doubtful, owner) : undefined;
  });
}
