import { isClass, isReference } from '../builtins';
import { MockeryError } from '../errors';
import type { Subject } from '../ledger/spec';
import type { Owner } from '../ownership/owner';
import { quietly } from '../quiet';
import { describe } from '../report/load';
import { openCallSeams } from './call';
import { openDefinitionSeam } from './definition';
import { hub } from './hub';
import { isModuleObject } from './members';
import { isNodeModule } from './node-modules';
import { openPropertySeam } from './property';
import { escapeOf, hasAutomaticSeams, hasCallSeam } from './reach';
import { replacing } from './replacing';
import { openRunnerMockSeam } from './runner-mock';
import type { SeamedTarget } from './targets';

/** A subject, with what the seams need to know of how it was named. */
export interface Located extends Subject {
  readonly target: SeamedTarget;
  readonly key: PropertyKey | undefined;
  /** The import specifier behind the name's root. */
  readonly source: string | undefined;
  /** The holder is a whole module: `import * as` or `require`. */
  readonly isModule: boolean;
}

/**
 * Which calls cross a seam. With a seam inside the function, that is `certain`. A swapped `member`
 * misses those through a reference that was taken earlier, and a swapped `export` those of its own
 * module too. Else only the `call seams` are left.
 */
type Coverage = 'certain' | 'member' | 'export' | 'call seams';

// The seam in a constructor or closure comes after the fields and defaults, so it only backs up the others.
const needsOuterSeams = ({ hasInnerSeam, definition }: SeamedTarget): boolean =>
  definition ? definition.kind !== 'function' : !hasInnerSeam;

function addWatcher(target: SeamedTarget, owner: Owner): void {
  if (target.watchers++ === 0) {
    hub.replacing = replacing;
    if (target.definition) openDefinitionSeam(target, target.definition);
    if (needsOuterSeams(target)) openCallSeams(target);
  }
  owner.finishers.push(() => {
    if (--target.watchers === 0) for (const undo of target.undo.splice(0)) undo();
    return undefined;
  });
}

function swap(
  { target, receiver, holder, key, source, isModule }: Located,
  owner: Owner,
): Coverage {
  if (!isReference(holder) || key === undefined) return 'call seams';
  if (!receiver && isNodeModule(holder, source)) return 'call seams';
  const isExport = isModule || isModuleObject(holder);
  // A swapped class is not `===` its instances' constructor, and the other seams make the swap needless.
  if (isClass(target.fn) && (target.definition || (isExport && hasAutomaticSeams())))
    return 'call seams';
  if (!openPropertySeam(target, holder, key, owner)) return 'call seams';
  return isExport ? 'export' : 'member';
}

/** Swaps the subject's property before it is watched, so that a reference taken meanwhile is a seam too. */
export function swapAhead(subject: Located, owner: Owner): void {
  if (!subject.target.mock && !subject.target.hasInnerSeam) swap(subject, owner);
}

/** Opens the subject's seams and records its calls, for as long as `owner` lasts. */
export function watch(subject: Located, owner: Owner): Coverage {
  const { target } = subject;
  const page = owner.ledger.page(target);
  const wasWatched = page.subject !== undefined;
  page.watch(subject);
  if (target.mock) return 'certain';
  if (!wasWatched) addWatcher(target, owner);
  if (!target.hasInnerSeam) return swap(subject, owner);

  if (!target.definition) openRunnerMockSeam(target, owner, wasWatched);
  // The definition sees only `this`, which a method that is passed on as a callback has lost.
  else if (subject.receiver || needsOuterSeams(target)) swap(subject, owner);
  return 'certain';
}

/** Where the subject went that no seam follows, if it did. */
function leakOf({ target, key }: Located): string | undefined {
  if (target.mock || target.hasInnerSeam) return undefined;
  return quietly(() => escapeOf(target.fn, key));
}

function hasSeam(subject: Located, coverage: Coverage): boolean {
  if (coverage === 'certain' || coverage === 'member') return true;
  return quietly(() => hasCallSeam(subject, coverage === 'export'));
}

/** Whether anything shows that the subject's calls cross a seam. */
export function isReachable(subject: Located, coverage: Coverage, owner: Owner): boolean {
  if (owner.ledger.callsOf(subject).calls.length > 0) return true;
  return leakOf(subject) === undefined && hasSeam(subject, coverage);
}

// For each owner, the targets that it will give a verdict on, and those that it has given one on.
const doubts = new WeakMap<Owner, Map<SeamedTarget, 'open' | 'reported'>>();

function doubtsOf(owner: Owner): Map<SeamedTarget, 'open' | 'reported'> {
  const doubted = doubts.get(owner) ?? new Map<SeamedTarget, 'open' | 'reported'>();
  doubts.set(owner, doubted);
  return doubted;
}

/** The error for a subject whose calls may cross no seam. The owner's end does not repeat it. */
export function unreachable(subject: Located, owner: Owner): MockeryError {
  doubtsOf(owner).set(subject.target, 'reported');
  const leak = leakOf(subject);
  const message = describe((report) =>
    leak === undefined
      ? report.unreachable(subject, hasAutomaticSeams())
      : report.handedOn(subject, leak),
  );
  return new MockeryError(message, [subject.site.at]);
}

/** Throws if a verdict that one more call would overturn rests on a subject whose calls may go unseen. */
export function checkAllSeen(subject: Located, owner: Owner): void {
  if (leakOf(subject) === undefined) return;
  const error = unreachable(subject, owner);
  owner.hold(error);
  throw error;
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
