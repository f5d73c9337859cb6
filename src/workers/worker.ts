import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isProbe } from '../doubles/probes';
import type { Members } from '../foundation/builtins';
import { isReference, isThenable } from '../foundation/builtins';
import type { Target, Transport } from '../ledger/target';
import { callableMock, lendTarget, markAsMock, MockeryError, rest, shared } from '../remote/engine';
import { messageOf } from '../remote/failures';
import { stepsOf } from '../remote/outcomes';
import { compileRemote } from '../remote/patterns';
import { clone } from './clone';
import { unpack } from './movable';
import type { Loader } from './original';
import { preload } from './original';
import type { WorkerMock } from './types';

/** The `run` of each copy of `MockPool`. */
export const senders = shared('senders', () => new WeakSet<object>());

const pools = shared('pools', () => ({ sendJson: false }));

/** Some pool has child processes, whose JSON leaves out what a thread could not clone. */
export function mayAnswerAsJson(): void {
  pools.sendJson = true;
}

const transportOf = (worker: Worker): Transport => ({
  expectationDropsStubs: true,
  senders,

  readArguments(args, site) {
    if (args.slice(1).every((arg) => arg === rest))
      return args.map((arg) => compileRemote(arg, site));
    throw new MockeryError(
      `${site.name} is written with one argument, because a pool passes a worker its task and nothing else.`,
    );
  },

  checkOutcome(outcome, site) {
    for (const step of stepsOf(outcome)) {
      if (step.kind === 'original') preload(worker);
      if (!('value' in step) || isThenable(step.value) || pools.sendJson) continue;
      const [value, transfer] = unpack(step.value);
      try {
        if (transfer.length === 0) clone(value);
      } catch (error) {
        throw new MockeryError(`${site.name} cannot send this from a thread: ${messageOf(error)}`);
      }
    }
  },
});

/** A mocked worker file. */
export class Worker {
  load: Loader | undefined = undefined;
  readonly mock: object;
  private readonly targets = new Map<string, Target>();

  constructor(readonly path: string) {
    this.mock = new Proxy<Members>(
      {},
      {
        get: (base, key) =>
          isProbe(key) || key in base ? base[key] : this.target(key as string).fn,
      },
    );
    markAsMock(this.mock);
    // Its exports follow the whole, as in `silence(worker)`.
    lendTarget(this.mock, callableMock(basename(path), {}, this.mock));
  }

  /** The target of one export. The file is never read to see whether it has it. */
  target(name: string): Target {
    let target = this.targets.get(name);
    if (!target) {
      const file = basename(this.path).replace(/\.\w+$/, '');
      this.targets.set(
        name,
        (target = callableMock(`${file}.${name}`, {}, this.mock, transportOf(this))),
      );
    }
    return target;
  }
}

/** Each mocked worker, by its path. */
export const workers = shared('workers', () => new Map<string, Worker>());

const paths = new Map<string, string>();

/** One path for all the ways to name a file: relative, as a URL, without its extension or through a link. */
export function pathOf(filename: string): string {
  const absolute = filename.startsWith('file:') ? fileURLToPath(filename) : resolve(filename);
  let path = paths.get(absolute);
  if (path === undefined) {
    try {
      path = require.resolve(absolute);
    } catch {
      // It may be the output of a build that tests do not need.
      path = absolute;
    }
    paths.set(absolute, path);
  }
  return path;
}

/**
 * Makes the worker's side of a pool, to write calls with. Its default export is `default`.
 *
 * @param filename The path or file URL that the pool is given.
 * @param load Imports the worker for `.callsOriginal()`. Vitest needs it, and the types can come from it.
 * @example
 * const math = mockWorker<typeof import('./math.worker')>(filename);
 * given(math.add({ a: 2, b: 3 })).returns(5);
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- without a type, every call fits
export function mockWorker<Module = any>(
  filename: string | URL,
  load?: () => Module | PromiseLike<Module>,
): WorkerMock<Module> {
  const name: unknown = isReference(filename) ? filename.href : filename;
  const isFile =
    typeof name === 'string' && (typeof filename === 'string' ? name : name.startsWith('file:'));
  if (!isFile || (load !== undefined && typeof load !== 'function')) {
    throw new MockeryError(
      "mockWorker takes the worker's path or file URL, and may take a function that imports it: " +
        "mockWorker(filename, () => import('./math.worker')).",
    );
  }
  const path = pathOf(name);
  const worker = workers.get(path) ?? new Worker(path);
  workers.set(path, worker);
  worker.load = load ?? worker.load;
  return worker.mock as WorkerMock<Module>;
}
