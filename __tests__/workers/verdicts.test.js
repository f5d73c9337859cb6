// What real runs report, with 'piscina' and 'tinypool' mapped to the package.
const { createProject, runJest, runVitest } = require('../support/project');

const SOURCES = {
  'tax.ts': `export function rate(): number { return 0.2; }`,
  'price.worker.ts': `
    import { move } from 'piscina';
    import { rate } from './tax';
    export const gross = (net: number) => net * (1 + rate());
    export default () => move(new Uint8Array(2));`,
  // It builds its own pools, and handles every error.
  'app.ts': `
    import { resolve } from 'node:path';
    import Piscina from 'piscina';
    import { Tinypool } from 'tinypool';
    export const filename = resolve('price.worker.ts');
    export const pools = [new Piscina({ filename }), new Tinypool({ filename })];
    export const gross = (net: number, options = {}) =>
      pools[0].run(net, { name: 'gross', ...options }).catch(() => 'handled');`,
};

const head = (loader = '') => `
import { any, expectCall, forbidCall, given, mock } from 'mockery/macro';
import { mockWorker } from 'mockery/workers';
import { filename, gross, pools } from './app';
import { rate } from './tax';
const price = mockWorker(filename, ${loader});
`;

const ORIGINAL = `
test('the real handler runs under the stubs, for both libraries', async () => {
  expectCall(rate(), { times: 2 }).returns(1);
  mock(price.gross).callsOriginal();
  mock(price.default).callsOriginal();
  for (const pool of pools) expect(await pool.run(5, { name: 'gross' })).toBe(10);
  expect(await pools[0].run()).toStrictEqual(new Uint8Array(2));
});
`;

/** By title: a test's one line, and what its one error says. */
const failing = {
  'no stub': [
    `expect(await gross(1)).toBe('handled')`,
    'price.worker.gross was called, but has no stub',
  ],
  'another task': [`given(price.gross(2)); await gross(1)`, '+ received  1'],
  'a task too many': [
    `given(price.gross(any)); expectCall(price.gross(1)); await gross(1); await gross(1)`,
    'once too often',
  ],
  'a forbidden task': [`forbidCall(price.gross); await gross(1)`, 'forbidden'],
  'a task that is not awaited': [`void gross(1)`, 'has no stub'],
  'a worker with no mock': [`await gross(1, { filename: 'prize.js' })`, 'has no mock'],
  'an expect in a handler': [
    `mock(price.gross).does((net) => expect(net).toBe(2)); await gross(1)`,
    'Expected: 2',
  ],
  'an expect in a handler, whose rejection the test accepts': [
    `mock(price.default).does((net) => expect(net).toBe(2)); await expect(pools[0].run(1)).rejects.toThrow()`,
    'Expected: 2',
  ],
  'an unexpected call by the real handler': [
    `forbidCall(rate); mock(price.gross).callsOriginal(); await gross(1)`,
    'forbidden',
  ],
  'an original that cannot be loaded': [
    `const gone = mockWorker('gone.js'); mock(gone.gross).callsOriginal(); await gross(1, { filename: 'gone.js' })`,
    'could not load',
  ],
};

const ISOLATED = `${head()}
import { createHook } from 'node:async_hooks';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

test('no thread starts', async () => {
  let threads = 0;
  const hook = createHook({ init: (_id, type) => type === 'WORKER' && threads++ }).enable();
  const Required = require('piscina');
  mock(price.gross).callsOriginal();
  given(price.default(any)).does(() => new Promise(() => {}));

  expect(await new Required({ filename, minThreads: 4 }).run(5, { name: 'gross' })).toBe(6);
  void pools[0].run('left running');
  expect(threads).toBe(0);
  await once(new Worker('', { eval: true }), 'exit');
  expect(threads).toBe(1);
  hook.disable();
});
`;

const mapped = { piscina: 'mockery/workers', tinypool: 'mockery/workers' };
const jestConfig = { moduleNameMapper: { '^(piscina|tinypool)$': 'mockery/workers' } };

describe('Jest', () => {
  let results;
  beforeAll(async () => {
    const lines = Object.entries(failing).map(
      ([title, [body]]) => `test(${JSON.stringify(title)}, async () => { ${body}; });`,
    );
    const folder = createProject({
      ...SOURCES,
      'jest.config.json': JSON.stringify(jestConfig),
      'failing.test.js': head() + lines.join('\n'),
      'original.test.js': head() + ORIGINAL,
      'isolated.test.js': ISOLATED,
      'late.test.js': `${head()}
        test.concurrent('a quick test', () => {});
        test.concurrent('a slow test', async () => {
          mock(price.gross).callsOriginal();
          await new Promise((resolve) => setTimeout(resolve, 20));
          expect(await gross(5)).toBe(6);
        });`,
    });
    results = await runJest(folder);
  });

  test.each(Object.keys(failing))('%s fails the test, once', (title) => {
    expect(results.tests[title]).toMatchObject({
      status: 'failed',
      errors: [expect.stringContaining(failing[title][1])],
    });
  });

  test.each([
    ['runs a TypeScript worker under the stubs', 'original.test.js'],
    ['loads a worker for a test that outlasts its neighbour', 'late.test.js'],
    ['starts no thread', 'isolated.test.js'],
  ])('%s', (_title, file) => {
    expect(results.files[file]).toEqual({ status: 'passed', report: '' });
  });

  test('exits by itself', () => {
    expect(results.output).not.toMatch(/did not exit|torn down/);
    expect(results.code).toBe(1);
  });
});

test('Jest with native ES modules runs the real handler', async () => {
  const folder = createProject({
    ...SOURCES,
    'jest.config.json': JSON.stringify({ ...jestConfig, extensionsToTreatAsEsm: ['.ts'] }),
    'original.test.ts': head() + ORIGINAL,
  });
  const { files } = await runJest(folder, { env: { NODE_OPTIONS: '--experimental-vm-modules' } });

  expect(files).toEqual({ 'original.test.ts': { status: 'passed', report: '' } });
});

test('Vitest runs the real handler through a loader, and asks for one', async () => {
  const folder = createProject({
    ...SOURCES,
    'vitest.config.mjs': `import mockery from 'mockery/vite';
      export default { plugins: [mockery()], test: { globals: true, alias: ${JSON.stringify(mapped)} } };`,
    'loader.test.js': head("() => import('./price.worker')") + ORIGINAL,
    'none.test.js': `${head()} test('none', async () => { mock(price.gross).callsOriginal(); await gross(1); });`,
  });
  const { output } = await runVitest(folder);

  expect(output).toMatch(/FAIL +none.test.js > none\n.*Vitest must load it itself/);
  expect(output).toMatch(/Tests +1 failed \| 1 passed/);
});
