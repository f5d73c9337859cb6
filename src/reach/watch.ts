import type { Members } from '../foundation/builtins';
import { isClass, isReference } from '../foundation/builtins';
import type { Subject } from '../ledger/spec';
import type { Owner } from '../ownership/owner';
import { openRunnerMockSeam } from '../runners/mock-seam';
import { openCallSeams } from '../seams/call';
import { watchCopies } from '../seams/copied-methods';
import { openDefinitionSeam } from '../seams/definition';
import { hasAutomaticSeams } from '../seams/files';
import { isKeyReceiver, keysWithReceivers } from '../seams/key-receivers';
import { isModuleObject } from '../seams/members';
import { isNodeModule } from '../seams/node-modules';
import { openPropertySeam } from '../seams/property';
import type { SeamedTarget } from '../seams/targets';
import { bindings } from '../seams/targets';
import { unwrapped } from '../values/identity';
import { watchReceiver } from './receivers';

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
 * The nearest seam that a subject has: `inside` the function, a swapped `member` or `export`, or
 * else only the `call seams` of the project's code.
 */
export type Coverage = 'inside' | 'member' | 'export' | 'call seams';

const globalObject = globalThis as Members;
/** The globals that have had a member swapped, with their names. Fake timers replace `Date` as a whole. */
const globalNames = new WeakMap<object, string>();

/** The object that the subject's name is read from now. */
export function presentHolder({ holder }: Located): unknown {
  const name = isReference(holder) ? globalNames.get(holder) : undefined;
  return name === undefined ? holder : unwrapped(globalObject[name]);
}

function addWatcher(target: SeamedTarget, owner: Owner): void {
  if (target.watchers++ === 0) {
    const { definition } = target;
    if (definition) openDefinitionSeam(target, definition);
    if (!target.hasInnerSeam || definition?.traits.includes('late')) openCallSeams(target);
  }
  owner.finishers.push(() => {
    if (--target.watchers === 0) for (const undo of target.undo.splice(0)) undo();
    return undefined;
  });
}

function swap(
  { target, receiver, holder, key, source, isModule, site }: Located,
  owner: Owner,
): Coverage {
  if (!isReference(holder) || key === undefined) return 'call seams';
  if (!receiver && isNodeModule(holder, source)) return 'call seams';
  const isExport = isModule || isModuleObject(holder);
  // A swapped class is not `===` its instances' constructor, and the call seams make the swap needless.
  if (isClass(target.fn) && isExport && hasAutomaticSeams()) return 'call seams';
  if (target.watchers > 0 && site.name.endsWith(`.prototype.${String(key)}`))
    watchCopies(target, holder, key);
  const [root = ''] = site.name.split('.');
  if (source === undefined && unwrapped(globalObject[root]) === holder)
    globalNames.set(holder, root);
  if (!openPropertySeam(target, holder, key, owner)) return 'call seams';
  if (isKeyReceiver(receiver)) {
    for (const other of keysWithReceivers(holder))
      if (unwrapped(holder[other]) === unwrapped(holder[key]))
        openPropertySeam(target, holder, other, owner);
  }
  return isExport ? 'export' : 'member';
}

/** Swaps the subject's property before it is watched, so that a reference taken meanwhile is a seam too. */
export function swapAhead(subject: Located, owner: Owner): void {
  const { mock, hasInnerSeam } = subject.target;
  if (!mock && (!hasInnerSeam || isKeyReceiver(subject.receiver))) swap(subject, owner);
}

/** Opens the subject's seams and records its calls, for as long as `owner` lasts. */
export function watch(subject: Located, owner: Owner): Coverage {
  const { target, receiver } = subject;
  const page = owner.ledger.page(target);
  const wasWatched = page.subject !== undefined;
  page.watch(subject);
  if (target.mock) return 'inside';
  if (!wasWatched) addWatcher(target, owner);
  if (receiver) watchReceiver(target, receiver, subject.key, owner);
  // Only a seam outside the function can tell by which key it was called.
  const isByKey = receiver !== undefined && isKeyReceiver(receiver);
  if (isByKey) openCallSeams(target);
  if (!target.hasInnerSeam || isByKey) return swap(subject, owner);
  if (!target.definition && !bindings.has(target.fn)) openRunnerMockSeam(target, owner, wasWatched);
  return 'inside';
}
