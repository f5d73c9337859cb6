/* eslint-disable @typescript-eslint/no-explicit-any -- each scenario takes three classes, whose types differ */
// Each scenario runs on a real pool and on MockPool, and must end alike.
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { mock } from 'mockery/macro';
import * as Fake from 'mockery/workers';
import * as PiscinaModule from 'piscina';
import * as TinypoolModule from 'tinypool';
import { beforeAll, describe, expect, test } from 'vitest';
import * as tasks from './tasks.mjs';

const url = new URL('./tasks.mjs', import.meta.url);
const filename = fileURLToPath(url);
const members = fileURLToPath(new URL('./members.mjs', import.meta.url));
const worker = Fake.mockWorker(filename, () => tasks);
const memberWorker = Fake.mockWorker(members, () => import('./members.mjs'));

beforeAll(() => {
  for (const name of [...Object.keys(tasks), 'missing']) mock(worker[name]).callsOriginal();
  mock(memberWorker.add).callsOriginal();
});

type Scenario = (make: (options?: object) => any, library: any) => unknown;

function shown(value: any): string {
  if (value instanceof Error) return `${value.name}: ${value.message} (${String(value.cause)})`;
  return inspect(value?.stack ? { ...value, stack: 'a stack' } : value, { depth: 4 });
}

const outcome = (promise: Promise<unknown>) =>
  promise.then(shown, (error) => `rejects ${shown(error)}`);
const all = (...promises: Promise<unknown>[]) => Promise.all(promises.map(outcome));
const slow = (pool: any, options = {}) => pool.run(20, { name: 'sleep', ...options });

async function play(scenario: Scenario, library: any, sign: object): Promise<unknown> {
  const pools: any[] = [];
  function make(options = {}) {
    pools.push(
      new library.default({ filename, minThreads: 1, maxThreads: 1, ...sign, ...options }),
    );
    return pools.at(-1);
  }
  try {
    return await scenario(make, library);
  } catch (error) {
    return `throws ${shown(error)}`;
  } finally {
    await Promise.all(pools.map((pool) => pool.destroy()));
  }
}

class Highest {
  tasks: any[] = [];
  constructor(private readonly key: symbol) {}
  get size() {
    return this.tasks.length;
  }
  push(task: unknown) {
    this.tasks.push(task);
    this.tasks.sort((a, b) => b[this.key] - a[this.key]);
  }
  shift = () => this.tasks.shift() ?? null;
  remove = (task: unknown) => void this.tasks.splice(this.tasks.indexOf(task), 1);
}

const BOTH: Record<string, Scenario> = {
  'a full queue': (make) => {
    const pool = make({ maxQueue: 1 });
    return all(slow(pool), slow(pool), slow(pool), Promise.resolve(pool.queueSize));
  },
  'no queue': (make) => {
    const pool = make({ maxQueue: 0, concurrentTasksPerWorker: 2 });
    return all(slow(pool), slow(pool), slow(pool));
  },
  'a queue with priorities': async (make, { default: Pool }) => {
    const key = Pool.queueOptionsSymbol;
    const pool = make({ taskQueue: new Highest(key) });
    const order: number[] = [];
    const run = (rank: number) => pool.run({ [key]: rank }).then(() => order.push(rank));
    await Promise.all([0, 1, 3, 2].map(run));
    return order;
  },
  'destroy with tasks that wait': async (make) => {
    const pool = make();
    const ends = all(pool.run(1, { name: 'never' }), slow(pool));
    await pool.destroy();
    return [await ends, pool.threads.length];
  },
  'an abort of a task that waits': async (make) => {
    const [pool, controller] = [make(), new AbortController()];
    const ends = all(slow(pool), slow(pool, { signal: controller.signal }));
    controller.abort('enough');
    return [await ends, pool.completed];
  },
  'counts of threads': (make) => {
    const { threads, options, duration } = make({ minThreads: 2, maxThreads: 3, maxQueue: 'auto' });
    return [threads.length, options.maxQueue, options.concurrentTasksPerWorker, duration > 0];
  },
  'counts that conflict': (make) => make({ minThreads: 2 }),
  'a URL for a filename': (make) => make({ filename: url }).run(1),
  "a default export's member": (make) =>
    outcome(make({ filename: members }).run({ a: 1, b: 2 }, { name: 'add' })),
  'a handler that is not there, and a thrown null': (make) => {
    const pool = make();
    return all(pool.run(1, { name: 'missing' }), pool.run(null, { name: 'fail' }));
  },
  'a relative path with no extension': (make) =>
    make({ filename: null })
      .run(1, { filename: './tasks' })
      .catch(({ message }: Error) => /^Cannot find module '.*?'/.exec(message)![0]),
};

const PISCINA: Record<string, Scenario> = {
  'a task while destroy is under way': (make) => {
    const pool = make();
    return all(pool.destroy(), pool.run(1));
  },
  'a forced close': async (make) => {
    const pool = make();
    await pool.run(0);
    return all(slow(pool), slow(pool), pool.close({ force: true }));
  },
  'a close that times out': async (make) => {
    const [pool, events] = [make({ closeTimeout: 5 }), [] as string[]];
    pool.on('error', (error: Error) => events.push(error.message));
    pool.on('close', () => events.push('close'));
    return [await all(pool.run(1, { name: 'never' }), pool[Symbol.asyncDispose]()), events];
  },
  'drain, and the statistics': async (make, { FixedQueue }) => {
    const [pool, events] = [make({ taskQueue: new FixedQueue() }), new Set()];
    for (const name of ['workerCreate', 'needsDrain', 'drain'])
      pool.on(name, () => events.add(name));
    const running = slow(pool);
    await new Promise(setImmediate);
    const during = [pool.needsDrain, pool.idleThreads];
    await running;
    await new Promise(setImmediate);
    const { runTime } = pool.histogram;
    const after = [pool.needsDrain, pool.idleThreads, pool.utilization > 0, runTime.max > 15];
    return [events, during, after, Object.keys(runTime), pool.minThreads, pool.maxThreads];
  },
  'each option of the wrong type': (_make, { default: Pool }) =>
    [
      ...['filename', 'name', 'minThreads', 'maxThreads', 'idleTimeout', 'maxQueue', 'atomics'],
      ...['concurrentTasksPerWorker', 'resourceLimits', 'taskQueue', 'niceIncrement'],
      ...['trackUnmanagedFds', 'closeTimeout', 'loadBalancer', 'workerHistogram', 'stricterFIFO'],
    ].map((key) => {
      try {
        return new Pool({ recordTiming: true, [key]: -1 });
      } catch (error) {
        return shown(error);
      }
    }),
};

const overProcess =
  (options: object): Scenario =>
  (make) => {
    const pool = make({ runtime: 'child_process', ...options });
    return all(
      pool.run(new Date(0), { name: 'kind' }),
      pool.run({ bytes: Buffer.from('a'), gone: undefined, nan: NaN }),
      ...('serialization' in options ? [] : [pool.run(1, { name: 'rich' })]),
      ...['error', 7].map((thrown) => pool.run(thrown, { name: 'fail' })),
    );
  };

const TINYPOOL: Record<string, Scenario> = {
  'a child process': overProcess({}),
  'a child process with advanced serialization': overProcess({ serialization: 'advanced' }),
  'a change of runtime': async (make) => {
    const pool = make();
    await pool.recycleWorkers({ runtime: 'child_process' });
    return pool.run(new Date(0), { name: 'kind' });
  },
  cancelPendingTasks: (make) => {
    const pool = make();
    const ends = all(slow(pool), slow(pool), slow(pool));
    pool.cancelPendingTasks();
    return ends;
  },
  'a channel': async (make) => {
    const [pool, events] = [make(), [] as string[]];
    const refused = await outcome(pool.run(1, { channel: { onMessage() {} } }));
    await pool.run(1, { channel: { onClose: () => events.push('first') } });
    await pool.run(1, { channel: {} });
    return [refused, events];
  },
  'a share of the processors': (make) =>
    make({ minThreads: 0.1, maxThreads: 0.9 }).options.maxThreads,
};

/** The members of a class, its instances and its module. */
function membersOf(library: any): PropertyKey[][] {
  const { default: Pool } = library;
  return [library, Pool, Pool.prototype].map((holder) => Reflect.ownKeys(holder));
}

// These describe Tinypool's shared memory, and one function of its own, which no caller needs.
const INTERNAL = /^(k\w+(Field|FieldCount)|kFieldCount|withNullPrototype|module\.exports)$/;

describe.each([
  ['Piscina', PiscinaModule, { recordTiming: true }, PISCINA],
  ['Tinypool', TinypoolModule, { isolateWorkers: false }, TINYPOOL],
])('%s', (_name, Real, sign, own) => {
  test.concurrent.each(Object.entries({ ...BOTH, ...own }))('%s', async (_title, scenario) => {
    expect(await play(scenario, Fake, sign)).toEqual(await play(scenario, Real, sign));
  });

  test('every member is there', () => {
    const fakes = [Fake, Fake.MockPool, new Fake.MockPool()];
    const missing = membersOf(Real).flatMap((keys, index) =>
      keys.filter((key) => !(key in fakes[index]!) && !INTERNAL.test(String(key))),
    );

    expect(missing).toEqual([]);
  });

  test('generated values are cloned alike', async () => {
    const value = fc.anything({
      ...{ withBigInt: true, withDate: true, withMap: true, withSet: true },
      ...{ withTypedArray: true, withNullPrototype: true, withSparseArray: true, maxDepth: 2 },
    });
    // Tinypool stalls if a task that has waited cannot be cloned, so those go first.
    const values = [Symbol('s'), new WeakMap(), ...fc.sample(value, { seed: 14, numRuns: 100 })];
    const echo: Scenario = (make) => {
      const pool = make();
      return all(...values.map((each) => pool.run(each)));
    };

    expect(await play(echo, Fake, sign)).toEqual(await play(echo, Real, sign));
  });
});
