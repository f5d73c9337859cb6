// `beforeImports` and `mockModule` across several files, in the toolchains that `npm test` leaves out.
const { readdirSync } = require('node:fs');
const { join } = require('node:path');
const { fill, jestArgs, wrongVerdicts } = require('../__tests__/modules/project');
const { binOf, run, runJest, runVitest } = require('../__tests__/support/project');
const { documented, support } = require('./support/sources');
const { projectWith } = require('./support/toolchains');

const babel = documented('Jest 30');
const jestIn = (settings) => (folder) =>
  runJest(folder, { args: jestArgs('case|jest|live', settings) });
const vitestWith = (args, env) => (folder, node) => runVitest(folder, { node, args, env });

test.each([
  ['Jest 30, jsdom', 'jest', 26, jestIn({ testEnvironment: 'jsdom' })],
  ['Jest 29', 'jest-29', 26, jestIn({ testRunner: 'mockery/jest' })],
  ['Vitest 4, isolated', 'vitest', 25, vitestWith(['--isolate'])],
  ['Vitest 4, jsdom', 'vitest', 25, vitestWith(['--environment=jsdom'])],
  [
    'Vitest 4, vmThreads',
    'vitest',
    24,
    vitestWith(['--pool=vmThreads', '--exclude=require.case.ts']),
  ],
  ['Vitest 4, no set-up file', 'vitest', 24, vitestWith([], { NO_SET_UP: '1' })],
  ['Vitest 5 on Node 24', 'vitest-5', 25, vitestWith([])],
])('%s', async (_name, toolchain, count, runTests) => {
  const { folder, node } = await projectWith(toolchain, babel);
  const results = await runTests(fill(folder), node);

  expect(wrongVerdicts(folder, results)).toEqual([]);
  expect(Object.keys(results.files)).toHaveLength(count);
});

test('the files of one Mocha process keep their modules apart', async () => {
  const { folder } = await projectWith('node', {
    'globals.cjs': support('jest-globals.js'),
    'with-each.cjs': support('with-each.cjs'),
  });
  const files = readdirSync(join(fill(folder), 'shared'))
    .filter((name) => name.endsWith('.case.ts') && !name.includes('broken'))
    .map((name) => `shared/${name}`);
  const loaders = ['--require=tsx', '--import=mockery/register', '--require=./globals.cjs'];
  const args = [binOf(folder, 'mocha', 'bin/mocha.js'), ...loaders, ...files];

  expect(await run(process.execPath, args, folder, { RUNNER: 'mocha' })).toEqual({
    code: 0,
    output: expect.stringMatching(/\b11 passing/),
  });
});
