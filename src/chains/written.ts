import type { Written } from '../api/written';
import type { Link } from './link';

/** The way from what one call gave to the function of the next. */
export interface Hop {
  readonly isAwaited?: boolean | undefined;
  /** The members that are read. With none, the result itself is called. */
  readonly keys: readonly PropertyKey[];
}

/** What the macro makes of a call, or a name, that goes on from another call. */
export interface Chained extends Written, Hop {
  readonly after: Link;
}

/** Whether it goes on from another call. */
export function isChained(written: Written): written is Chained {
  return 'after' in written;
}

/** What the strings of a tagged template expand to. */
export function template(cooked: (string | undefined)[], raw: string[]): unknown {
  return Object.freeze(Object.defineProperty(cooked, 'raw', { value: Object.freeze(raw) }));
}
