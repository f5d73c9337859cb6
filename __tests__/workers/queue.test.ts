// What a pool's queue and options mean for a test's stubs.
import { join } from 'node:path';
import { any, assertCalled, calls, expectCall, given, mock, MockeryError } from 'mockery/macro';
import { withMocks } from 'mockery/macro';
import { MockPool, mockWorker } from 'mockery/workers';

const filename = join(__dirname, 'project/tasks.mjs');
const worker = mockWorker(filename, () => ({ default: (task: unknown) => task }));
const never = () => new Promise(() => {});

test('a task that never gets a thread is not on record, and leaves its answer to the next', async () => {
  given(worker.default(any)).returnsInOrder('first', 'second');
  const [pool, controller] = [new MockPool({ filename, maxThreads: 1 }), new AbortController()];
  const results = [pool.run(1), pool.run(2, { signal: controller.signal }), pool.run(3)];
  assertCalled(worker.default, { times: 3 });
  controller.abort();

  expect(await Promise.all(results.map((each) => each.catch(({ name }) => name)))).toEqual([
    'first',
    'AbortError',
    'second',
  ]);
  expect(calls(worker.default)).toEqual([[1], [3]]);
});

test("one test's tasks do not wait for another's", async () => {
  const pool = new MockPool({ filename, maxThreads: 1, maxQueue: 0 });
  given(worker.default(1)).does(never);
  void pool.run(1);

  await withMocks(async () => {
    given(worker.default(2)).returns('free');
    expect(await pool.run(2)).toBe('free');
  });
  await expect(pool.run(1)).rejects.toThrow('all Workers are busy');
});

test("Tinypool's teardown is a call of the worker, which needs no stub", async () => {
  const options = { filename, minThreads: 2, teardown: 'close' };
  await new MockPool(options).destroy();
  assertCalled(worker.close({}), { times: 2 });

  expectCall(worker.close(any), { times: 2 });
  await new MockPool(options).recycleWorkers();
});

test.each([{ workerData: 1 }, { env: {} }, { argv: [] }])(
  'a real handler that depends on %j fails its test',
  async (options) => {
    const swallowing = withMocks(async () => {
      mock(worker.default).callsOriginal();
      await new MockPool({ filename, ...options }).run(1).catch(() => undefined);
    });

    await expect(swallowing).rejects.toThrow(/has no effect, and the worker depends on it/);
  },
);

test('a real handler that may depend on an option gets a warning', async () => {
  mock(console.warn);
  mock(worker.default).callsOriginal();

  expect(await new MockPool({ filename, execArgv: [] }).run(1)).toBe(1);
  assertCalled(console.warn(expect.stringContaining('execArgv has no effect')));
});

test('what needs a thread, a process or the other library is an error', async () => {
  const tinypool = new MockPool({ filename, runtime: 'child_process' });

  expect(() => Reflect.get(new MockPool().threads[0]!, 'postMessage')).toThrow(MockeryError);
  await expect(tinypool.run(1, { channel: { onMessage() {} } })).rejects.toThrow(/no process/);
  await expect(tinypool.close()).rejects.toThrow(/Only piscina has close/);
});
