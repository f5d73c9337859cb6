import { defineProperty, deleteProperty, hasOwn } from '../foundation/builtins';

const PROBE = Symbol('mockery');

/** Whether a member that is defined on one object shows on another. Undefined if the first takes none. */
export function showsThrough(written: object, read: object): boolean | undefined {
  try {
    if (!defineProperty(written, PROBE, { value: true, configurable: true })) return undefined;
    return hasOwn(read, PROBE);
  } finally {
    deleteProperty(written, PROBE);
  }
}
