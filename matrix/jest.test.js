const { runJest } = require('../__tests__/support/project');
const { cases, documented, suite } = require('./support/sources');
const { projectWith } = require('./support/toolchains');
const { expectVerdicts } = require('./support/verdicts');

const babel = documented('Jest 30');
const commonJs = { ...suite('hooks', 'jest', 'jest-cjs'), ...babel };
const modules = {
  ...suite('hooks', 'jest'),
  ...documented('Native ES modules'),
  'babel.config.cjs': babel['babel.config.js'],
  'package.json': '{ "type": "module" }',
};
const ESM = { env: { NODE_OPTIONS: '--experimental-vm-modules' } };
const config = (settings) => ({ 'jest.config.json': JSON.stringify(settings) });
// Babel 8's TypeScript preset leaves the parsing of JSX to another plugin.
const jsx = {
  '.babelrc': JSON.stringify({ overrides: [{ test: '**/*.tsx', plugins: ['@babel/syntax-jsx'] }] }),
};
const importGlobals = require.resolve('./support/import-globals');

test.each([
  ['Jest 30, CommonJS', 'jest', commonJs, {}],
  ['Jest 30, native ES modules', 'jest', modules, ESM],
  ['Jest 30, jsdom', 'jest', commonJs, { args: ['--env=jsdom'] }],
  [
    'Jest 30, injectGlobals: false',
    'jest',
    {
      ...commonJs,
      ...config({
        injectGlobals: false,
        transform: { '\\.[jt]sx?$': ['babel-jest', { plugins: [importGlobals] }] },
      }),
    },
    {},
  ],
  ['Jest 30.0', 'jest-30.0', commonJs, {}],
  ['Jest 29', 'jest-29', { ...commonJs, ...documented('Jest 29') }, {}],
  ['Babel 8 on Node 24, Jest 30', 'babel-8', { ...commonJs, ...jsx }, {}],
])('%s', async (_name, toolchain, sources, options) => {
  const { folder, node } = await projectWith(toolchain, sources);
  expectVerdicts(sources, await runJest(folder, { node, ...options }));
});

test("Jest 30, in two shards of two workers, with Jest 29's line left in", async () => {
  const sources = { ...commonJs, ...documented('Jest 29') };
  const { folder } = await projectWith('jest', sources);
  const first = await runJest(folder, { args: ['--maxWorkers=2', '--shard=1/2'] });
  const second = await runJest(folder, { args: ['--maxWorkers=2', '--shard=2/2'] });
  expectVerdicts(sources, {
    code: first.code || second.code,
    output: first.output + second.output,
    files: { ...first.files, ...second.files },
    list: [...first.list, ...second.list],
  });
});

test('Jest 29 without its line fails each file, and shows the line', async () => {
  const { folder } = await projectWith('jest-29', { ...cases('portable'), ...babel });
  const line = /testRunner: '.*'/.exec(documented('Jest 29')['jest.config.js'])[0];
  const failure = { status: 'failed', report: expect.stringContaining(line) };
  expect(Object.values((await runJest(folder)).files)).toEqual([failure, failure]);
});

// Old Jest's concurrent tests are made to take turns. That must never leave one waiting for ever.
describe.each([
  ['Jest 29', 'jest-29', documented('Jest 29')],
  ['Jest 30.0', 'jest-30.0', {}],
])('%s takes turns', (_name, toolchain, settings) => {
  test.each(['1', '2'])('in a random order, two at a time (seed %s)', async (seed) => {
    const sources = { ...cases('portable', 'hooks', 'jest'), ...babel, ...settings };
    const { folder } = await projectWith(toolchain, sources);
    const args = ['--randomize', `--seed=${seed}`, '--maxConcurrency=2', 'hooks.test', 'verdicts'];
    const chosen = Object.entries(sources).filter(([path]) => /hooks\.test|verdicts/.test(path));
    expectVerdicts(Object.fromEntries(chosen), await runJest(folder, { args }));
  });

  test('with tests that are skipped, filtered out or failed by beforeAll', async () => {
    const { folder } = await projectWith(toolchain, {
      ...babel,
      ...settings,
      'turns.test.js': `
        import { given, setMode } from 'mockery/macro';
        test.concurrent('filtered out', async () => {});
        test.concurrent.skip('chosen, but skipped', async () => {});
        describe('a block', () => {
          beforeAll(() => Promise.reject(new Error('no database')));
          test.concurrent('chosen, in a failed block', async () => {});
        });
        test('chosen, and alone', () => {
          setMode('global');
          given(Date.now()).returns(0);
          expect(Date.now()).toBe(0);
        });`,
    });
    expect((await runJest(folder, { args: ['-t', 'chosen'] })).tests).toMatchObject({
      'filtered out': { status: 'pending' },
      'chosen, but skipped': { status: 'pending' },
      'chosen, in a failed block': { report: expect.stringContaining('no database') },
      'chosen, and alone': { status: 'passed' },
    });
  });
});
