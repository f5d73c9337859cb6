// `mockery/runtime`: the one engine of this realm. It is kept on the global object, so that
// `jest.resetModules()` and a second copy of the package find the same stubs and error classes.

import { bundlePath } from '../runners/bundle-script';
import { findSandbox, requireInSandbox } from '../runners/sandbox';
import { findIsolatedWorker, requireCached } from '../runners/vitest/code-cache';
import type * as Engine from './engine';

const shared = globalThis as unknown as Record<symbol, [typeof Engine] | undefined>;

function load(): unknown {
  const filename = bundlePath('engine');
  const worker = findIsolatedWorker();
  if (worker) return requireCached(worker, filename, require);
  const sandbox = findSandbox();
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return sandbox ? requireInSandbox(sandbox, filename, require) : require('./engine');
}

// Jest's clean-up of globals stops at the array. The spread turns the bundle's getters into plain values.
const [engine] = (shared[Symbol.for('mockery.engine')] ??= [{ ...(load() as typeof Engine) }]);

// Without `esModuleInterop`, TypeScript reads a default import from this member.
if (!('default' in engine)) Object.defineProperty(engine, 'default', { value: engine });

export = engine;
