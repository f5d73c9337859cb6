import { isClass, isReference } from '../foundation/builtins';
import type { Subject } from '../ledger/spec';
import type { Owner } from '../ownership/owner';
import { openCallSeams } from '../seams/call';
import { openDefinitionSeam } from '../seams/definition';
import { hub } from '../seams/hub';
import { isModuleObject } from '../seams/members';
import { isNodeModule } from '../seams/node-modules';
import { openPropertySeam } from '../seams/property';
import { hasAutomaticSeams } from './named-functions';
import { replacing } from './replaced-exports';
import { openRunnerMockSeam } from '../runners/mock-seam';
import type { SeamedTarget } from '../seams/targets';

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
export type Coverage = 'certain' | 'member' | 'export' | 'call seams';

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
