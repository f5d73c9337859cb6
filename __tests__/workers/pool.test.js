import { dirname, join, relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import {
  any,
  assertCalled,
  calls,
  expectCall,
  given,
  mock,
  mockOf,
  refuteCalled,
  reset,
  same,
  silence,
  stubWith,
  UnexpectedCallError,
  verify,
  withMocks,
} from 'mockery/macro';
import DefaultPool, { MockPool, mockWorker, Piscina, Tinypool } from 'mockery/workers';
import { rate } from './fixtures/rates';

const filename = require.resolve('./fixtures/math.worker');
const math = mockWorker(filename);
const pool = new MockPool({ filename });
const add = (a, b) => pool.run({ a, b }, { name: 'add' });

test('a task is stubbed and asserted like any call', async () => {
  expectCall(math.add({ a: 2, b: 3 })).returns(5);
  given(math.default(any)).does(async (task) => task * 2);

  const sum = add(2, 3);
  assertCalled(math.add({ a: 2, b: any }), { times: 1 });
  expect(await sum).toBe(5);
  expect(await pool.run(4)).toBe(8);
  expect(calls(math.default)).toEqual([[4]]);
});

test("a task that misses its stubs is the test's to judge where the check runs it", async () => {
  given(math.default(1)).returns(2);

  await expect(pool.run(3)).rejects.toThrow();
});

test("the pool's name is the default for its tasks", async () => {
  given(math.add(any)).returns(5);

  expect(await new MockPool({ filename, name: 'add' }).run({})).toBe(5);
});

test.each([
  ['a file URL', pathToFileURL(filename).href],
  ['a relative path', relative('.', filename)],
  ['a path with no extension', filename.replace(/\.js$/, '')],
])('%s names the same worker', async (_title, other) => {
  given(mockWorker(other).add(any)).returns(5);
  given(mockWorker(pathToFileURL(filename)).echo(any)).returns(6);

  expect(await add(2, 3)).toBe(5);
  expect(await new MockPool({ filename: other }).run(1, { name: 'echo' })).toBe(6);
});

test('two workers with a handler of one name are apart, and a file need not exist', async () => {
  const unbuilt = join(dirname(filename), 'unbuilt.js');
  const other = mockWorker(unbuilt);
  given(other.add(any)).returns('other');

  expect(await pool.run({}, { name: 'add', filename: unbuilt })).toBe('other');
  refuteCalled(math.add);
});

test("results and errors are clones, of the test's own realm", async () => {
  const result = { list: [new Map([[{}, new Set([new Date(0)])]])], bytes: new Uint8Array(1) };
  given(math.echo(1)).returns(result);
  given(math.echo(2)).throws(new TypeError('no', { cause: new RangeError('far') }));
  given(math.echo(3)).does(() => ({ f() {} }));

  const cloned = await pool.run(1, { name: 'echo' });
  expect(cloned).toStrictEqual(result);
  expect(cloned.list).not.toBe(result.list);
  expect(cloned.bytes.buffer).toBeInstanceOf(ArrayBuffer);
  const error = await pool.run(2, { name: 'echo' }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(TypeError);
  expect(error.cause).toBeInstanceOf(RangeError);
  await expect(pool.run(3, { name: 'echo' })).rejects.toMatchObject({ name: 'DataCloneError' });
});

describe('expectCall', () => {
  beforeAll(() => given(math.add(any)).returns(-1));

  test('drops earlier stubs, so that a call too many rejects', async () => {
    given(math.add(any)).returns(0);
    expectCall(math.add(any)).returns(1);

    expect(await add(1, 1)).toBe(1);
    await expect(add(1, 1)).rejects.toThrow(UnexpectedCallError);
  });

  test('leaves a later stub to answer once it is used up', async () => {
    expectCall(math.add(any)).returns(1);
    given(math.add(any)).returns(2);

    expect([await add(1, 1), await add(1, 1), await add(1, 1)]).toEqual([1, 2, 2]);
  });

  test("drops the suite's stubs for its own test only", async () => {
    expect(await add(1, 1)).toBe(-1);
  });
});

test('a worker works with stubWith, verify and reset', async () => {
  stubWith(math, { add: ({ a, b }) => a * b });
  expect(await add(2, 3)).toBe(6);
  expectCall(math.echo(any));
  expect(() => verify(math)).toThrow(/math\.echo/);

  reset(math);
  refuteCalled(math.add);
});

test('callsOriginal uses the loader that it was given', async () => {
  const unbuilt = join(dirname(filename), 'loaded.js');
  const worker = mockWorker(unbuilt, async () => ({ default: (task) => task + 1 }));
  mock(worker.default).callsOriginal();

  expect(await pool.run(1, { filename: unbuilt })).toBe(2);
});

describe('concurrent tests that share a pool', () => {
  const local = mockOf();
  const rates = [3, 5, 7, 11];
  let waiting = rates.length;
  let start;
  const started = new Promise((resolve) => (start = resolve));

  test.concurrent.each(rates)(
    'the real handler sees a rate of %d, and only that',
    async (value) => {
      given(local.rate()).returns(value);
      expectCall(rate('EUR')).returns(value);
      expectCall(math.convert({ amount: 2, currency: 'EUR' })).callsOriginal();
      expectCall(math.add(any)).does(() => sleep(12 - value).then(() => local.rate()));
      if (--waiting === 0) start();
      await started;

      expect(await add(0, 0).then((sum) => [sum, local.rate()])).toEqual([value, value]);
      expect(await pool.run({ amount: 2, currency: 'EUR' }, { name: 'convert' })).toBe(2 * value);
      expect(calls(math.add)).toHaveLength(1);
    },
  );
});

test('a task that outlasts its test does not hold close() up', async () => {
  const own = new MockPool({ filename });
  withMocks(() => {
    given(math.default(any)).does(() => new Promise(() => {}));
    void own.run(1);
  });

  await expect(own.close()).resolves.toBeUndefined();
});

test('answers come under fake timers', async () => {
  jest.useFakeTimers();
  try {
    given(math.add(any)).returns(5);
    const [sum] = await Promise.all([add(2, 3), pool.close()]);

    expect(sum).toBe(5);
    expect(jest.getTimerCount()).toBe(0);
  } finally {
    jest.useRealTimers();
  }
});

test('the class goes by the names of both libraries, and outlasts a reset of modules', async () => {
  expect([DefaultPool, Piscina, Tinypool]).toEqual([MockPool, MockPool, MockPool]);
  given(math.default(any)).returns(1);
  jest.resetModules();
  const Again = require('mockery/workers');

  expect(Again).not.toBe(MockPool);
  expect(await new Again({ filename }).run(0)).toBe(1);
});

test.each([
  ['two arguments', () => refuteCalled(math.add(2, 3)), /one argument/],
  ['a reference', () => refuteCalled(math.add({ a: same(pool) })), /receives a copy/],
  ['the worker for a handler', () => refuteCalled(math), /not a function/],
  ['a result that cannot be cloned', () => mock(math.add).returns({ f() {} }), /cannot send/],
  ['no filename', () => mockWorker(), /path or file URL/],
  ['a URL of no file', () => mockWorker(new URL('data:,')), /path or file URL/],
  ['a module for its loader', () => mockWorker(filename, {}), /a function that imports it/],
  [
    'a URL object for a Piscina',
    () => new MockPool({ filename: pathToFileURL(filename), closeTimeout: 5 }),
    /a string/,
  ],
])('rejects %s', (_title, misuse, message) => {
  expect(misuse).toThrow(message);
});

test('silence covers every export of a worker', async () => {
  silence(math);

  expect(await add(1, 2)).toBeUndefined();
  assertCalled(math.add({ a: 1, b: 2 }));
});
