// The real handler of a worker, loaded into the test's own process.

import type { EventEmitter } from 'node:events';
import { pathToFileURL } from 'node:url';
import type { Fn, Members } from '../foundation/builtins';
import { isReference } from '../foundation/builtins';
import { MockeryError } from '../remote/engine';
import { messageOf } from '../remote/failures';
import type { Library } from './library';
import { checkWithoutThread, isEsModule } from './source';
import type { Settings } from './types';

/** Loads a worker's module. */
export type Loader = () => unknown;

/** Where a worker's code is. */
interface Source {
  readonly path: string;
  readonly load: Loader | undefined;
}

/** The pool that runs a handler. */
export interface Host {
  readonly library: Library;
  readonly options: Settings;
  readonly events: EventEmitter;
}

const NEEDS_IMPORT: readonly unknown[] = ['ERR_REQUIRE_ESM', 'ERR_REQUIRE_ASYNC_MODULE'];

async function load({ path, load: loader }: Source): Promise<unknown> {
  if (loader) return await loader();
  // Loaded from here, the worker would get its own copies of the modules that the test has stubbed.
  if (process.env.VITEST) throw new Error('Vitest must load it itself');
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    return require(path) as unknown;
  } catch (error) {
    if (!isReference(error) || !NEEDS_IMPORT.includes(error.code)) throw error;
    return (await import(pathToFileURL(path).href)) as unknown;
  }
}

/**
 * Loads a worker ahead of its first task, which reports any failure. Jest loads no new module once
 * a concurrent test has ended, and by that task one may have.
 */
export function preload(worker: Source): void {
  load(worker).catch(() => undefined);
}

/** The function that a thread would run for `name`. */
export async function originalOf(worker: Source, name: string, host: Host): Promise<Fn> {
  const { path } = worker;
  checkWithoutThread(path, host.options, host.events.listenerCount('message') > 0);
  let exports: unknown;
  try {
    exports = await load(worker);
  } catch (error) {
    throw new MockeryError(
      `.callsOriginal() could not load ${worker.path}: ${messageOf(error)}\n\n` +
        'Import it at the top of the test file, and pass it on: mockWorker(filename, () => worker).',
    );
  }
  // A CommonJS module's exports are its default export, too.
  const module = (
    typeof exports === 'function' ? { default: exports } : Object(exports)
  ) as Members;
  const fallback = module.default as Members | undefined;
  // Tinypool looks in a default export that is no function first. Piscina never does.
  const member = typeof fallback === 'function' ? undefined : fallback?.[name];
  const isTinypool = host.library === 'tinypool';
  let handler = await ((isTinypool ? member : undefined) ?? module[name]);
  if (handler === undefined && !isEsModule(path)) handler = await fallback?.[name];
  if (typeof handler === 'function') return handler as Fn;
  throw new Error(
    isTinypool
      ? `No handler function "${name}" exported from "${path}"`
      : `No handler function exported from ${path}`,
  );
}
