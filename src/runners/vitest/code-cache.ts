// With isolation, each test file has a worker of its own, so what V8 made of the engine is kept on disk.

import { compileBundle, exportsOf, fs, versionOf } from '../bundle-script';

interface Worker {
  readonly config: { readonly root: string; readonly isolate?: boolean; readonly pool?: string };
  readonly onCleanup?: (listener: () => void) => void;
}

function read(path: string, version: Buffer): Buffer | undefined {
  try {
    // V8 checks only that the source is as long as it was.
    const kept = fs.readFileSync(path);
    const { length } = version;
    return version.equals(kept.subarray(0, length)) ? kept.subarray(length) : undefined;
  } catch {
    return undefined;
  }
}

function write(folder: string, path: string, data: Buffer): void {
  try {
    // Other workers may be reading it.
    const draft = `${path}.${Math.random()}`;
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(draft, data);
    fs.renameSync(draft, path);
  } catch {
    // A folder that cannot be written costs only time.
  }
}

/** Vitest's worker, if it runs only one file. */
export function findIsolatedWorker(): Worker | undefined {
  const worker = (globalThis as { __vitest_worker__?: Worker }).__vitest_worker__;
  const { isolate, pool = '' } = worker?.config ?? {};
  return isolate && /^(?:forks|threads)$/.test(pool) ? worker : undefined;
}

/** Runs a bundle, with what V8 made of it in an earlier worker. Gives its exports. */
export function requireCached(
  worker: Worker,
  filename: string,
  load: (id: string) => unknown,
): unknown {
  const folder = `${worker.config.root}/node_modules/.vite/mockery`;
  const path = `${folder}/engine-${process.versions.v8}`;
  const head = Buffer.from(`${versionOf(filename)}\n`);
  const cachedData = read(path, head);
  const script = compileBundle(filename, cachedData);
  // V8 compiles a function when it first runs, so only after the tests is there much to keep.
  if (!cachedData || script.cachedDataRejected)
    worker.onCleanup?.(() => write(folder, path, Buffer.concat([head, script.createCachedData()])));
  return exportsOf(script.runInThisContext(), filename, load);
}
