// mockery/transform around the compilers that do not run Babel, and what they do without it.
const { runJest } = require('../__tests__/support/project');
const { cases, documented, suite } = require('./support/sources');
const { projectWith } = require('./support/toolchains');
const { expectVerdicts } = require('./support/verdicts');

const tsconfig = (options, more) => ({
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, target: 'es2022', module: 'commonjs', ...options },
    ...more,
  }),
});
// The behaviour tests pass wrong types on purpose.
const UNCHECKED = { isolatedModules: true, esModuleInterop: true, jsx: 'react-jsx' };
const config = (use, settings) => ({
  'jest.config.json': JSON.stringify({
    transform: { '\\.tsx?$': ['mockery/transform', { use }] },
    ...settings,
  }),
});
const JEST_29 = { testRunner: 'mockery/jest' };
const ESM = { env: { NODE_OPTIONS: '--experimental-vm-modules' } };
const commonJs = { ...suite('hooks', 'jest', 'jest-cjs'), ...tsconfig(UNCHECKED) };
const modules = (settings) => ({
  ...suite('hooks', 'jest'),
  ...tsconfig({ ...UNCHECKED, module: 'esnext' }),
  ...config(['ts-jest', { useESM: true }], {
    extensionsToTreatAsEsm: ['.ts', '.tsx'],
    ...settings,
  }),
  'package.json': '{ "type": "module" }',
});
// Next reads tsconfig.json only where TypeScript is installed.
const app = {
  'app/page.js': '',
  ...tsconfig(UNCHECKED),
  'jsconfig.json': JSON.stringify({ compilerOptions: { paths: { '@/*': ['./cases/*'] } } }),
};

test.each([
  [
    'ts-jest, Jest 30, CommonJS',
    'compilers',
    { ...commonJs, ...documented('ts-jest and SWC') },
    {},
  ],
  ['ts-jest, Jest 30, ES modules', 'compilers', modules(), ESM],
  ['ts-jest, Jest 29, CommonJS', 'ts-jest-29', { ...commonJs, ...config('ts-jest', JEST_29) }, {}],
  ['ts-jest, Jest 29, ES modules', 'ts-jest-29', modules(JEST_29), ESM],
  ['@swc/jest', 'compilers', { ...suite('hooks', 'jest', 'swc'), ...config('@swc/jest') }, {}],
  [
    'next/jest',
    'next',
    { ...suite('hooks', 'jest', 'swc', 'next'), ...app, ...documented('Next.js') },
    {},
  ],
])('mockery/transform around %s', async (_name, toolchain, sources, options) => {
  const { folder } = await projectWith(toolchain, sources);
  expectVerdicts(sources, await runJest(folder, options));
});

test('ts-jest keeps its type check, decorator metadata and const enums', async () => {
  const { 'cases/wrong-type.ts': wrongType, ...sources } = cases('ts-jest');
  const nest = { experimentalDecorators: true, emitDecoratorMetadata: true, skipLibCheck: true };
  const { folder } = await projectWith('compilers', {
    ...sources,
    'cases/wrong-type.test.ts': wrongType,
    ...tsconfig({ ...nest, target: 'es2016' }, { exclude: ['**/*.test.ts'] }),
    ...config('ts-jest', { preset: 'ts-jest' }),
  });
  const results = await runJest(folder);

  expectVerdicts(sources, results);
  expect(results.files['cases/wrong-type.test.ts']).toEqual({
    status: 'failed',
    report: expect.stringMatching(/wrong-type.test.ts:6:\d+ - error TS2345[^]*returns\('free'\)/),
  });
});

const portable = { ...cases('portable'), ...app };
const NEXT_ALONE = "module.exports = require('next/jest')({ dir: './' })({});";
const alone = (name) => ({ 'jest.config.json': JSON.stringify({ transform: { '\\.ts$': name } }) });

test.each([
  ['ts-jest', 'compilers', alone('ts-jest')],
  ['@swc/jest', 'compilers', alone('@swc/jest')],
  ['Next.js', 'next', { 'jest.config.js': NEXT_ALONE }],
])('%s alone shows the config to add', async (_name, toolchain, files) => {
  const { folder } = await projectWith(toolchain, { ...portable, ...files });

  expect((await runJest(folder)).files['cases/verdicts.test.ts']).toEqual({
    status: 'failed',
    report: expect.stringMatching(/did not expand it[^]*'mockery\/transform'/),
  });
});

test('babel-jest in the place of ts-jest or SWC', async () => {
  const presets = [
    ['@babel/preset-env', { targets: { node: 'current' } }],
    '@babel/preset-typescript',
  ];
  const files = { ...portable, ...alone(['babel-jest', { presets, plugins: ['mockery/babel'] }]) };
  expectVerdicts(files, await runJest((await projectWith('compilers', files)).folder));
});

test("babel-jest in the place of Next's SWC", async () => {
  const babel = ['babel-jest', { presets: ['next/babel'], plugins: ['mockery/babel'] }];
  const settings = JSON.stringify({ transform: { '^.+\\.(js|jsx|ts|tsx|mjs)$': babel } });
  const files = {
    ...portable,
    'jest.config.js': NEXT_ALONE.replace('({})', () => `(${settings})`),
  };
  expectVerdicts(files, await runJest((await projectWith('next', files)).folder));
});
