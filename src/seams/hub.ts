import type { Hub } from './protocol';
import { HUB_KEY } from './protocol';

const shared = globalThis as unknown as Record<symbol, [Hub] | undefined>;

/** This realm's hub. */
export const [hub] = (shared[Symbol.for(HUB_KEY)] ??= [
  { hooks: {}, uses: {}, taken: new WeakMap(), lent: {}, router: undefined },
]);
