// How the entries of a written message or map are found again in the decoded one.

import type { Members } from '../foundation/builtins';
import { hasOwn } from '../foundation/builtins';
import type { Shape } from './schema';

/** An entry as it was written, and as it arrives. */
interface Entry {
  readonly key: string;
  readonly value: unknown;
  readonly readKey: string;
  readonly read: unknown;
}

/** Pairs each written entry with what was read of it. Of two that arrive as one, the later holds. */
export function entriesAsRead(shape: Shape | undefined, written: object, read: Members): Entry[] {
  const entries = new Map<string, Entry>();
  for (const [key, value] of Object.entries(written as Members)) {
    const readKey = hasOwn(read, key) ? key : (shape?.keyAsRead(key) ?? key);
    entries.set(readKey, {
      key,
      value,
      readKey,
      read: hasOwn(read, readKey) ? read[readKey] : undefined,
    });
  }
  return [...entries.values()];
}

/** Whether a message is an `Any` that was written with its `@type`, and arrives as bytes. */
export function arrivesPacked(written: object, read: Members): boolean {
  return hasOwn(written, '@type') && !hasOwn(read, '@type') && hasOwn(read, 'type_url');
}
