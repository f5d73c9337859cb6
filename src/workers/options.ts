// The options of a pool and of a task, checked and completed as the libraries do it.

import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { isArray, isReference } from '../foundation/builtins';
import { MockeryError } from '../remote/engine';
import type { Library } from './library';
import { isTaskQueue } from './queue';
import type { Channel, PoolOptions, RunOptions, Settings } from './types';

type Rule = [isFit: (value: unknown) => boolean, mustBe: string];

const isA = (type: string) => (value: unknown) => typeof value === type;
const atLeast = (least: number) => (value: unknown) => typeof value === 'number' && value >= least;
const isText = (value: unknown): boolean => value === null || typeof value === 'string';

const TEXT: Rule = [isText, 'must be a string or null'];
const COUNT: Rule = [atLeast(0), 'must be a non-negative integer'];
const POSITIVE: Rule = [atLeast(1), 'must be a positive integer'];
const FLAG: Rule = [isA('boolean'), 'must be a boolean'];

/** Piscina checks these. Tinypool checks none. */
const POOL_RULES: Record<string, Rule> = {
  filename: TEXT,
  name: TEXT,
  minThreads: COUNT,
  maxThreads: POSITIVE,
  idleTimeout: COUNT,
  maxQueue: [(value) => value === 'auto' || atLeast(0)(value), COUNT[1]],
  concurrentTasksPerWorker: POSITIVE,
  atomics: [
    (value) => [null, 'sync', 'async', 'disabled'].includes(value as string),
    'should be a value of sync, sync or disabled.',
  ],
  resourceLimits: [(value) => typeof value === 'object' && value !== null, 'must be an object'],
  taskQueue: [isTaskQueue, 'must be a TaskQueue object'],
  niceIncrement: [
    atLeast(process.platform === 'win32' ? -Infinity : 0),
    'must be a non-negative integer on Unix systems',
  ],
  trackUnmanagedFds: [FLAG[0], 'must be a boolean value'],
  closeTimeout: COUNT,
  loadBalancer: [
    (value) => typeof value === 'function' && value.length > 0,
    'must be a function with at least two args',
  ],
  workerHistogram: FLAG,
  stricterFIFO: FLAG,
};

const RUN_RULES: Record<string, Rule> = {
  transferList: [isArray, 'argument must be an Array'],
  filename: [isText, 'argument must be a string'],
  name: [isText, 'argument must be a string'],
  signal: [isA('object'), 'argument must be an object'],
};

function check(options: object, rules: Record<string, Rule>, prefix: string): void {
  for (const [key, [isFit, mustBe]] of Object.entries(rules)) {
    const value: unknown = Reflect.get(options, key);
    if (value !== undefined && !isFit(value)) throw new TypeError(`${prefix}${key} ${mustBe}`);
  }
}

function asPath(filename: string | URL): string {
  const text = typeof filename === 'string' ? filename : filename.href;
  return text.startsWith('file:') ? fileURLToPath(text) : text;
}

function defaultsOf(library: Library, cpus: number): object {
  const common = { name: 'default', idleTimeout: 0, concurrentTasksPerWorker: 1 };
  if (library === 'tinypool') {
    const threads = { minThreads: Math.max(cpus / 2, 1), maxThreads: cpus, useAtomics: true };
    return { ...common, ...threads, runtime: 'worker_threads', trackUnmanagedFds: true };
  }
  return {
    ...{ ...common, minThreads: Math.max(Math.floor(cpus / 2), 1), maxThreads: cpus * 1.5 },
    ...{ atomics: 'sync', niceIncrement: 0, trackUnmanagedFds: true, closeTimeout: 30_000 },
    ...{ recordTiming: true, stricterFIFO: false, workerHistogram: false },
  };
}

/** A pool's options, with the library's defaults. */
export function readPoolOptions(given: PoolOptions, library: Library): Settings {
  if (library !== 'tinypool') check(given, POOL_RULES, 'options.');
  const cpus = availableParallelism();
  // Tinypool reads a fraction as a share of the processors.
  const [least, most] = [given.minThreads, given.maxThreads].map((count: number | undefined) =>
    library === 'tinypool' && count && count < 1 ? Math.max(1, Math.floor(count * cpus)) : count,
  );
  if (least !== undefined && most !== undefined && least > most)
    throw new RangeError('options.minThreads and options.maxThreads must not conflict');
  const defaults = defaultsOf(library, cpus) as Settings;
  const stated = Object.entries(given).filter(([, value]) => value !== undefined);
  const maxThreads = most ?? Math.max(defaults.maxThreads, least ?? 0);
  return {
    ...defaults,
    ...Object.fromEntries(stated),
    filename: given.filename ? asPath(given.filename) : null,
    minThreads: least ?? Math.min(defaults.minThreads, maxThreads),
    maxThreads,
    maxQueue:
      given.maxQueue === 'auto' ? maxThreads ** 2 : ((given.maxQueue as number) ?? Infinity),
  };
}

function checkChannel({ onMessage, postMessage }: Channel, { runtime }: Settings): void {
  if (!onMessage && !postMessage) return;
  if (runtime === 'child_process') {
    throw new MockeryError(
      'MockPool starts no process, so it cannot carry the messages of a channel. Test this code on a real pool.',
    );
  }
  const [member, use] = onMessage ? ['onMessage', 'listening'] : ['postMessage', 'sending'];
  throw new Error(
    `{ runtime: 'worker_threads' } doesn't support channel.${member}. ` +
      `Use transferListItem for ${use} to messages instead.`,
  );
}

/** A task's options, with its pool's defaults. */
export function readRunOptions(
  given: RunOptions,
  pool: Settings,
  library: Library,
): RunOptions & { filename: string; name: string } {
  if (library !== 'tinypool') {
    if (typeof given !== 'object' || given === null)
      throw new TypeError('options must be an object');
    const takesUrl =
      library === 'either' && isReference(given.filename) && 'href' in given.filename;
    check(takesUrl ? { ...given, filename: null } : given, RUN_RULES, '');
  }
  const options = { ...given };
  const filename = options.filename ?? pool.filename;
  if (!filename || (typeof filename !== 'string' && !filename.href))
    throw new Error('filename must be provided to run() or in options object');
  const channel = library === 'piscina' ? undefined : options.channel;
  if (channel) checkChannel(channel, pool);
  return {
    ...options,
    channel,
    filename: asPath(filename),
    name: options.name ?? pool.name ?? 'default',
  };
}
