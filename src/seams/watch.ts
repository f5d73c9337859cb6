import { isClass, isReference } from '../builtins';
import { MockeryError } from '../errors';
import type { Subject } from '../ledger/spec';
import type { Owner } from '../ownership/owner';
import { quietly } from '../quiet';
import { describe } from '../report/load';
import { openCallSeams } from './call';
import { openDefinitionSeam } from './definition';
import { isModuleObject } from './members';
import { isNodeModule } from './node-modules';
import { openPropertySeam } from './property';
import { hasAutomaticSeams, hasCallSeam } from './reach';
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
 * How sure it is that calls will cross a seam. With `swapped`, a module's export is replaced, but
 * its own module and anyone who took the function earlier go round that.
 */
export type Coverage = 'certain' | 'swapped' | 'call seams';

function addWatcher(target: SeamedTarget, owner: Owner): void {
  if (target.watchers++ === 0) {
    if (target.definition) openDefinitionSeam(target, target.definition);
    else if (!target.hasInnerSeam) openCallSeams(target);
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
  // A swapped class is not `===` its instances' constructor, and call seams make the swap needless.
  if (isExport && isClass(target.fn) && hasAutomaticSeams()) return 'call seams';
  if (!openPropertySeam(target, holder, key, owner)) return 'call seams';
  return isExport ? 'swapped' : 'certain';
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
  else if (subject.receiver) swap(subject, owner);
  return 'certain';
}

/** Whether anything shows that the subject's calls cross a seam. */
export function isReachable(subject: Located, coverage: Coverage, owner: Owner): boolean {
  if (coverage === 'certain' || owner.ledger.callsOf(subject).calls.length > 0) return true;
  return hasCallSeam(subject, coverage === 'swapped');
}

// For each owner, the targets that it will give a verdict on, and those that it has given one on.
const doubts = new WeakMap<Owner, Map<SeamedTarget, 'open' | 'reported'>>();

function doubtsOf(owner: Owner): Map<SeamedTarget, 'open' | 'reported'> {
  const doubted = doubts.get(owner) ?? new Map<SeamedTarget, 'open' | 'reported'>();
  doubts.set(owner, doubted);
  return doubted;
}

/** The error for a subject that no seam reaches. The owner's end does not repeat it. */
export function unreachable(subject: Located, owner: Owner): MockeryError {
  doubtsOf(owner).set(subject.target, 'reported');
  const message = describe((report) => report.unreachable(subject, hasAutomaticSeams()));
  return new MockeryError(message, [subject.site.at]);
}

/**
 * Watches the subjects, and fails `owner` at its end if no seam could reach any of them.
 * The verdict waits that long because the file with the seam may load late.
 */
export function watchOrFail(subjects: readonly Located[], owner: Owner): void {
  const coverages = subjects.map((subject) => watch(subject, owner));
  const [first] = subjects;
  if (!first || coverages.includes('certain')) return;

  const doubted = doubtsOf(owner);
  if (subjects.length === 1) {
    if (doubted.has(first.target)) return;
    doubted.set(first.target, 'open');
  }
  const crossings = subjects.map(({ target }) => target.crossings);
  const isReached = (subject: Located, index: number): boolean =>
    subject.target.crossings !== crossings[index] ||
    isReachable(subject, coverages[index] as Coverage, owner);
  // It goes first, to look while the swapped properties are still in place.
  owner.finishers.unshift(() => {
    const isMoot =
      (owner.kind === 'suite' && !owner.used) || doubted.get(first.target) === 'reported';
    return isMoot || quietly(() => subjects.some(isReached))
      ? undefined
      : unreachable(first, owner);
  });
}
