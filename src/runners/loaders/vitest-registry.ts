// Vitest's loaded modules, which test files share under `isolate: false`. The set-up file and the
// engine each have a copy of this code, so its state is on the global object.

import { readFileSync } from 'node:fs';

interface Worker {
  readonly filepath?: string;
  readonly config: { readonly isolate?: boolean };
  readonly evaluatedModules: {
    getModulesByFile(file: string): Set<{ readonly evaluated: boolean }> | undefined;
  };
}

/** The modules as one test file finds them. */
interface Registry {
  /** No earlier file has loaded any of them. */
  isFresh: boolean;
  /** This file has loaded some in its own way. */
  isChanged: boolean;
  reset(): void;
}

const KEY = Symbol.for('mockery.vitest.registry');
const shared = globalThis as { [KEY]?: Registry; __vitest_worker__?: Worker };

/** Vitest's state for this worker. Undefined under any other runner. */
export const vitestWorker = (): Worker | undefined => shared.__vitest_worker__;

/** The present file's registry. Undefined if `mockery/vite` is not in use. */
export const vitestRegistry = (): Registry | undefined => shared[KEY];

function mayChangeModules(file: string | undefined): boolean {
  try {
    return /\b(?:beforeImports|mockModule)\b/.test(readFileSync(file ?? '', 'utf8'));
  } catch {
    return false;
  }
}

/**
 * Starts a test file. If it needs fresh modules it gets them now, so that it still shares them with
 * its set-up files.
 */
export function freshenModules(vi: { resetModules(): unknown }): void {
  const last = shared[KEY];
  const worker = vitestWorker();
  const isShared = last !== undefined && worker?.config.isolate !== true;
  const resets = isShared && (last.isChanged || mayChangeModules(worker?.filepath));
  if (resets) vi.resetModules();
  const value = { isFresh: resets || !isShared, isChanged: false, reset: () => vi.resetModules() };
  Object.defineProperty(shared, KEY, { value, configurable: true });
}
