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

interface Resets {
  resetModules(): unknown;
}

const KEY = Symbol.for('mockery.vitest.registry');
const shared = globalThis as {
  [KEY]?: Registry;
  __vitest_worker__?: Worker;
  __vitest_index__?: { readonly vi: Resets };
};

/** Vitest's state for this worker. Undefined under any other runner. */
export const vitestWorker = (): Worker | undefined => shared.__vitest_worker__;

function startRegistry(vi: Resets, isFresh: boolean): Registry {
  const value = { isFresh, isChanged: false, reset: () => vi.resetModules() };
  Object.defineProperty(shared, KEY, { value, configurable: true });
  return value;
}

/** The present file's registry. Undefined under any other runner. */
export function vitestRegistry(): Registry | undefined {
  const vi = shared.__vitest_index__?.vi;
  return shared[KEY] ?? (vi && startRegistry(vi, vitestWorker()?.config.isolate === true));
}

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
export function freshenModules(vi: Resets): void {
  const worker = vitestWorker();
  delete shared[KEY];
  if (worker?.config.isolate !== true && mayChangeModules(worker?.filepath))
    startRegistry(vi, true).reset();
}

/** Ends a test file, which leaves behind no module that it has loaded in its own way. */
export function leaveModules(): void {
  if (shared[KEY]?.isChanged) shared[KEY].reset();
  delete shared[KEY];
}
