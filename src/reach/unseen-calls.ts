// Looks for a subject's blind spots.

import { quietly } from '../foundation/quiet';
import type { Owner } from '../ownership/owner';
import { wasBypassed } from '../seams/copied-methods';
import { hasAutomaticSeams } from '../seams/files';
import { isKeyReceiver } from '../seams/key-receivers';
import type { BlindSpot } from './blind-spot';
import { handedOverAt, lookAlikeAt } from './hand-overs';
import { isNamed, namedWithoutSeamAt } from './named-functions';
import type { Coverage, Located } from './watch';

/** For each owner, how many unattributed calls each target had had when it began to watch. */
const baselines = new WeakMap<Owner, Map<object, number>>();

/** Notes that unattributed calls from here on are `owner`'s concern. */
export function countFromHere({ target, receiver }: Located, owner: Owner): void {
  if (!target.isMember && !isKeyReceiver(receiver)) return;
  const counts = baselines.get(owner) ?? new Map<object, number>();
  if (!counts.has(target)) baselines.set(owner, counts.set(target, target.unattributed));
}

const displaced = new WeakMap<Owner, Set<object>>();

/** Notes that a runner's mock has taken the target's place during `owner`. */
export function noteDisplaced(target: object, owner: Owner): void {
  displaced.set(owner, (displaced.get(owner) ?? new Set()).add(target));
}

/** Whether the subject was displaced, and is back in its place. */
export function wasDisplaced({ target, holder, key }: Located, owner: Owner): boolean {
  return key !== undefined && holder !== undefined && displaced.get(owner)?.has(target) === true;
}

/** How calls may have gone round the seams that the subject has. */
export function leakOf({ target, receiver, key }: Located, owner: Owner): BlindSpot | undefined {
  const isShared = target.isMember || isKeyReceiver(receiver);
  if (isShared && target.unattributed > (baselines.get(owner)?.get(target) ?? 0))
    return { kind: 'unattributed' };
  if (target.mock || target.hasInnerSeam) return undefined;
  if (wasBypassed(target)) return { kind: 'copied' };
  const at = quietly(
    () =>
      handedOverAt(target.fn, key) ??
      namedWithoutSeamAt(target.fn) ??
      (target.isMember ? lookAlikeAt(target.fn) : undefined),
  );
  return at === undefined ? undefined : { kind: 'handed over', at };
}

/**
 * Whether no seam leads to a subject that has had no call. The project's seams cover a package's
 * function even if no code calls it, but a stub of it in a test's body is then surely a mistake.
 */
export function gapOf(
  { target, source }: Located,
  coverage: Coverage,
  isStubbedInBody: boolean,
): BlindSpot | undefined {
  if (coverage === 'inside' || coverage === 'member' || target.hasInnerSeam) return undefined;
  const hasPlugin = hasAutomaticSeams();
  // A function of the project's that has no seam comes from an exempted file, which may call it.
  if (hasPlugin && (source === undefined || !(source.startsWith('.') || isStubbedInBody)))
    return undefined;
  return quietly(() => isNamed(target.fn, coverage === 'export'))
    ? undefined
    : { kind: 'no seam', hasPlugin };
}
