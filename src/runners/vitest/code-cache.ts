// With isolation, each test file has a worker of its own, and half of the engine's load is V8 parsing it.

import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';

interface Globals {
  readonly __vitest_worker__?: {
    readonly config: { readonly root: string; readonly isolate?: boolean; readonly pool?: string };
  };
}

const HASH_LENGTH = 20;

function read(path: string, hash: Buffer): Buffer | undefined {
  try {
    // V8 checks only that the source is as long as it was.
    const kept = readFileSync(path);
    return hash.equals(kept.subarray(0, HASH_LENGTH)) ? kept.subarray(HASH_LENGTH) : undefined;
  } catch {
    return undefined;
  }
}

function write(path: string, data: Buffer): void {
  try {
    // Other workers may be reading it.
    const draft = `${path}.${Math.random()}`;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, data);
    renameSync(draft, path);
  } catch {
    // A folder that cannot be written costs only time.
  }
}

/** Where a worker keeps compiled code. Undefined unless this is Vitest, with a worker for each file. */
export function codeCachePath(): string | undefined {
  const config = (globalThis as Globals).__vitest_worker__?.config;
  if (!config?.isolate || !/^(?:forks|threads)$/.test(config.pool ?? '')) return undefined;
  return join(config.root, 'node_modules/.vite/mockery', `engine-${process.versions.v8}`);
}

/** Runs a CommonJS file, with what V8 made of it in an earlier worker. Gives its exports. */
export function requireCached(filename: string, path: string): unknown {
  const bytes = readFileSync(filename);
  const hash = createHash('sha1').update(bytes).digest();
  const cachedData = read(path, hash);
  const source = `(function (module, exports, require, __filename, __dirname) {${String(bytes)}\n})`;
  const script = new Script(source, { filename, cachedData });
  const module = { exports: {} };
  const run = script.runInThisContext() as (...args: unknown[]) => void;
  run(module, module.exports, createRequire(filename), filename, dirname(filename));
  if (!cachedData || script.cachedDataRejected)
    write(path, Buffer.concat([hash, script.createCachedData()]));
  return module.exports;
}
