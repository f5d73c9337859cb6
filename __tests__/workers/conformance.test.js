// Each scenario runs against a real Piscina pool and against MockPool, with the same worker.
import { EventEmitter } from 'node:events';
import { pathToFileURL } from 'node:url';
import { inspect, types } from 'node:util';
import { mock } from 'mockery/macro';
import { MockPool, mockWorker } from 'mockery/workers';
import Piscina from 'piscina';
import handlers from './fixtures/math.worker';

const filename = require.resolve('./fixtures/math.worker');
const math = mockWorker(filename);

// Under Jest the real pool's values belong to another realm, so they are compared as text.
function shown(value) {
  if (!types.isNativeError(value) && !(value instanceof DOMException))
    return inspect(value, { depth: 5 });
  const cause = value.cause === undefined ? '' : `, from ${shown(value.cause)}`;
  return `${value.name}: ${value.message.replace(/^f\(\).*\}/s, 'f')} (code ${value.code})${cause}`;
}

const outcome = (promise) =>
  promise.then(
    (result) => `gives ${shown(result)}`,
    (error) => `rejects ${shown(error)}`,
  );

const running = (name, task, options) => (pool) => outcome(pool.run(task, { name, ...options }));

function cyclic() {
  const list = [new Map([[1, new Set([2n])]]), new Date(0), /a/g, undefined, NaN];
  list.push(list);
  return list;
}

/** A title, what the real pool shows, and what to do. */
const scenarios = [
  ['a named handler', 'gives 5', running('add', { a: 2, b: 3 })],
  ['the default handler', "gives 'default 1'", (pool) => outcome(pool.run(1))],
  ['a file URL', 'gives 1', running('echo', 1, { filename: pathToFileURL(filename).href })],
  ['no task', 'gives undefined', running('echo')],
  ['built-in types and a cycle', 'Circular', running('echo', cyclic())],
  [
    'a task with an instance and a Buffer',
    "'Object', 'Uint8Array'",
    running('describe', [new (class A {})(), Buffer.alloc(1)]),
  ],
  ['a result with an instance and a Buffer', 'point: { x: 1 }', running('instance')],
  [
    'a task that the worker changes',
    'gives 1,0',
    async (pool) => {
      const task = { items: [] };
      return `${await outcome(pool.run(task, { name: 'change' }))},${task.items.length}`;
    },
  ],
  [
    'a task that the caller changes',
    'gives { n: 1 }',
    (pool) => {
      const task = { n: 1 };
      const result = outcome(pool.run(task, { name: 'echo' }));
      task.n = 2;
      return result;
    },
  ],
  ['a function in the task', 'rejects DataCloneError', running('echo', { f() {} })],
  [
    'a custom error',
    'rejects Error: over quota (code undefined), from RangeError',
    running('fail', 'custom'),
  ],
  ['a TypeError', 'rejects TypeError', running('fail', 'type')],
  ['a thrown string', "rejects 'just text'", running('fail', 'text')],
  ['a thrown object', 'rejects { code: 7 }', running('fail', 'object')],
  ['a handler that is not there', 'No handler function', running('missing')],
  [
    'a transfer',
    'gives 8,0',
    async (pool) => {
      const buffer = new ArrayBuffer(8);
      return `${await running('size', { buffer }, { transferList: [buffer] })(pool)},${buffer.byteLength}`;
    },
  ],
  [
    'a moved task',
    'gives 8,0',
    async (pool) => {
      const bytes = new Uint8Array(8);
      return `${await running('size', pool.constructor.move(bytes))(pool)},${bytes.byteLength}`;
    },
  ],
  ['a moved result', 'gives Uint8Array(2)', running('moved')],
  ['options that are no object', 'options must be', (pool) => outcome(pool.run(1, null))],
  ['a name that is no string', 'name argument', running(7)],
  ['a filename that is no string', 'filename argument', running('echo', 1, { filename: 7 })],
  [
    'a transferList that is no array',
    'transferList argument',
    running('echo', 1, { transferList: 7 }),
  ],
  ['a signal that is no object', 'signal argument', running('echo', 1, { signal: 7 })],
  [
    'no filename',
    'filename must be provided',
    (pool) => outcome(new pool.constructor({ minThreads: 0 }).run(1)),
  ],
  [
    'a signal that has aborted',
    "from 'early'",
    running('echo', 1, { signal: AbortSignal.abort('early') }),
  ],
  [
    'a signal that never aborts',
    'gives 1',
    running('echo', 1, { signal: new AbortController().signal }),
  ],
  [
    'a count of completed tasks',
    '2',
    async (pool) => {
      const before = pool.completed;
      await running('echo')(pool);
      await running('fail', 'type')(pool);
      return String(pool.completed - before);
    },
  ],
  // Each of these ends the real pool's thread.
  [
    'an abort',
    "rejects AbortError: The task has been aborted (code undefined), from 'late'",
    (pool) => {
      const controller = new AbortController();
      setTimeout(() => controller.abort('late'), 5);
      return running('never', 1, { signal: controller.signal })(pool);
    },
  ],
  [
    'an abort by an emitter',
    'rejects AbortError',
    (pool) => {
      const signal = new EventEmitter();
      setTimeout(() => signal.emit('abort'), 5);
      return running('never', 1, { signal })(pool);
    },
  ],
  [
    'destroy, and a task after it',
    'rejects Error: Terminating worker thread (code undefined),gives 1',
    async (pool) => {
      const [cut] = await Promise.all([running('never')(pool), pool.destroy()]);
      return `${cut},${await running('echo', 1)(pool)}`;
    },
  ],
  [
    'close, which waits for one task and refuses the next',
    "from 'queue is being terminated',gives 'slept',close event,closed",
    async (pool) => {
      const events = [];
      const note = (event) => events.push(event);
      pool.once('close', () => note('close event'));
      await Promise.all([
        running('sleep', 20)(pool).then(note),
        pool.close().then(() => note('closed')),
        running('echo')(pool).then(note),
      ]);
      return events.join();
    },
  ],
];

const real = new Piscina({ filename, minThreads: 1, maxThreads: 1 });
const fake = new MockPool({ filename, minThreads: 1, maxThreads: 1 });
afterAll(() => real.destroy());

beforeAll(() => {
  for (const name of [...Object.keys(handlers), 'default', 'missing'])
    mock(math[name]).callsOriginal();
});

test.each(scenarios)('%s', async (_title, expected, scenario) => {
  // A task that finds no thread ready is cloned only when one is.
  await real.run(0);
  const seen = await scenario(real);

  expect(seen).toContain(expected);
  expect(await scenario(fake)).toBe(seen);
});
