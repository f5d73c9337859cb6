import { aside } from '../foundation/quiet';

export { aside };

/** What a call expands to when its arguments had to be awaited first. */
export function asideWith(args: unknown[], call: (args: unknown[]) => unknown): unknown {
  return aside(() => call(args));
}
