// What a test is handed of an argument: the value that was passed, for as long as it is unchanged.

import { is } from '../foundation/builtins';
import { Copier } from './copy';
import { dataKindFor } from './kind';
import { Origin } from './origin';

const isCopy = (value: unknown): value is object =>
  typeof value === 'object' && Origin.of(value) !== value;

/** The copies inside `root` whose originals have changed, or hold something that has. */
function changedIn(root: object): Set<object> {
  const holders = new Map<object, object[]>([[root, []]]);
  const changed = new Set<object>();
  for (const copy of holders.keys()) {
    const original = Origin.of(copy) as object;
    const data = dataKindFor(copy)?.data;
    const parts = data?.parts?.(copy) ?? [];
    const now = data?.parts?.(original) ?? [];
    const isIntact =
      now.length === parts.length &&
      parts.every((part, index) => is(Origin.of(part), Origin.of(now[index]))) &&
      data?.isIntact?.(copy, original) !== false;
    if (!isIntact) changed.add(copy);
    for (const part of parts) {
      if (isCopy(part) && !holders.get(part)?.push(copy)) holders.set(part, [copy]);
    }
  }
  for (const copy of changed) for (const holder of holders.get(copy) ?? []) changed.add(holder);
  return changed;
}

/** Whether the value that `copy` was made of has changed since. */
export function hasChanged(copy: object): boolean {
  return changedIn(copy).has(copy);
}

/** Copies the parts that have changed, and puts the originals in place of the others. */
class Restorer extends Copier {
  constructor(private readonly changed: ReadonlySet<unknown>) {
    super();
  }

  override copy(value: unknown, depth?: number): unknown {
    return this.changed.has(value) ? super.copy(value, depth) : Origin.of(value);
  }
}

/** A recorded value as it was at the call: each part is the original, unless that has changed since. */
export function asPassed(value: unknown): unknown {
  return isCopy(value) ? new Restorer(changedIn(value)).copy(value) : value;
}
