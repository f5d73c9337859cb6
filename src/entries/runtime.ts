// `mockery/runtime`: the one engine of this realm. It is kept on the global object, so that
// `jest.resetModules()` and a second copy of the package find the same stubs and error classes.

import type * as Engine from './engine';

const shared = globalThis as unknown as Record<symbol, [typeof Engine] | undefined>;

// Jest's clean-up of globals stops at the array. The spread turns the bundle's getters into plain values.

const [engine] = (shared[Symbol.for('mockery.engine')] ??= [
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  { ...(require('./engine') as typeof Engine) },
]);

// Without `esModuleInterop`, TypeScript reads a default import from this member.
if (!('default' in engine)) Object.defineProperty(engine, 'default', { value: engine });

export = engine;
