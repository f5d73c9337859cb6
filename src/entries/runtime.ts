// `mockery/runtime`: the one engine of this realm. It is kept on the global object, so that
// `jest.resetModules()` and a second copy of the package find the same stubs and error classes.

import type * as CodeCache from '../runners/vitest/code-cache';
import type * as Engine from './engine';

const shared = globalThis as unknown as Record<symbol, [typeof Engine] | undefined>;

/* eslint-disable @typescript-eslint/no-require-imports */
function load(): typeof Engine {
  const cache =
    '__vitest_worker__' in globalThis
      ? (require('../runners/vitest/code-cache') as typeof CodeCache)
      : undefined;
  const path = cache?.codeCachePath();
  const loaded: unknown = path
    ? cache?.requireCached(`${__dirname}/engine.js`, path)
    : require('./engine');
  return loaded as typeof Engine;
}
/* eslint-enable @typescript-eslint/no-require-imports */

// Jest's clean-up of globals stops at the array. The spread turns the bundle's getters into plain values.
const [engine] = (shared[Symbol.for('mockery.engine')] ??= [{ ...load() }]);

// Without `esModuleInterop`, TypeScript reads a default import from this member.
if (!('default' in engine)) Object.defineProperty(engine, 'default', { value: engine });

export = engine;
