// The calls that a test file's imports make as they load are nobody's, unless `beforeImports` watches them.

import type { Target } from '../ledger/target';
import { findOwner } from './current';
import type { Owner } from './owner';

const kept = new WeakMap<Owner, Set<Target>>();
const listeners = new WeakMap<Owner, (() => void)[]>();

// A mock makes its members as they are read, so it is watched as a whole.
const wholeOf = (target: Target): Target => (target.memberOf ? wholeOf(target.memberOf) : target);

function forgetCallsOfLoading(file: Owner): void {
  for (const [target, { history }] of file.ledger.pages)
    if (!kept.get(file)?.has(wholeOf(target))) history.clear();
}

/** Follows a test file's imports. */
export function importsLoaded(): void {
  const owner = findOwner();
  if (!owner?.isFile) return;
  forgetCallsOfLoading(owner);
  for (const listener of listeners.get(owner) ?? []) listener();
}

/** Calls `listener` when the file's imports have loaded. */
export function afterImports(file: Owner, listener: () => void): void {
  listeners.set(file, [...(listeners.get(file) ?? []), listener]);
}

/** Starts a `beforeImports` block. Its end gives the targets that the block named, whose calls the file keeps. */
export function keepCallsOfLoading(file: Owner): () => Target[] {
  forgetCallsOfLoading(file);
  const before = new Map([...file.ledger.pages].map(([target, page]) => [target, page.namings]));
  return () => {
    const named = [...file.ledger.pages].flatMap(([target, { namings }]) =>
      namings === before.get(target) ? [] : [target],
    );
    kept.set(file, new Set([...(kept.get(file) ?? []), ...named.map(wholeOf)]));
    return named;
  };
}
