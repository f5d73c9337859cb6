// node:test and Mocha through mockery/register.
const { readFileSync } = require('node:fs');
const { basename, join } = require('node:path');
const { binOf, run } = require('../__tests__/support/project');
const { suite } = require('./support/sources');
const { projectWith } = require('./support/toolchains');
const { expectVerdicts, isTestFile } = require('./support/verdicts');

const support = (name) => readFileSync(join(__dirname, 'support', name), 'utf8');

const runners = {
  'node:test': {
    cases: 'node-test',
    args: (_folder, loaders) => [
      ...loaders.map((name) => `--import=${name}`),
      ...['--test', '--test-reporter=./reporter.cjs', '--test-reporter-destination=results'],
    ],
    read: (text) =>
      text
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
  },
  Mocha: {
    cases: 'mocha',
    args: (folder, loaders) => [
      binOf(folder, 'mocha', 'bin/mocha.js'),
      ...loaders.map((name) => `--${name.startsWith('mockery') ? 'import' : 'require'}=${name}`),
      ...['--timeout=20000', '--reporter=json', '--reporter-option=output=results'],
    ],
    read: (text) =>
      JSON.parse(text).tests.map(({ file, title, err }) => ({ file, title, error: err.stack })),
  },
};

/** Node itself finds a file only by its whole name. */
function withExtensions(sources) {
  const specifier =
    /(?<=(?:from |import\(|import |mockModule\()'\.[\w./-]+)(?<!\.[cm]?[jt]s)(?=')/g;
  const entries = Object.entries(sources);
  return Object.fromEntries(entries.map(([path, text]) => [path, text.replace(specifier, '.ts')]));
}

const TSX_FIRST = ['tsx', 'mockery/register'];

describe.each(Object.entries(runners))('%s through mockery/register', (name, runner) => {
  test.each([
    ['Node 20, CommonJS, tsx', 20, 'commonjs', TSX_FIRST],
    ['Node 20, ES modules, tsx', 20, 'module', TSX_FIRST.toReversed()],
    ['Node 24, CommonJS, tsx', 24, 'commonjs', TSX_FIRST.toReversed()],
    ['Node 24, ES modules, tsx', 24, 'module', TSX_FIRST],
    ["Node 24, ES modules, Node's own types", 24, 'module', ['mockery/register']],
  ])('%s', async (_title, version, type, loaders) => {
    const hasTsx = loaders.includes('tsx');
    const sources = hasTsx ? suite(runner.cases) : withExtensions(suite(runner.cases));
    const { folder, node: node24 } = await projectWith('node', {
      ...sources,
      'package.json': JSON.stringify({ type }),
      'tsconfig.json': JSON.stringify({ compilerOptions: { strict: true, target: 'es2022' } }),
      'globals.cjs': support('jest-globals.js'),
      'reporter.cjs': support('node-reporter.js'),
    });
    const paths = Object.keys(sources).filter(isTestFile);
    const args = [...runner.args(folder, [...loaders, './globals.cjs']), ...paths];
    // The tests have parameter properties, which stripping alone does not cover.
    const env = { RUNNER: name, NODE_OPTIONS: hasTsx ? '' : '--experimental-transform-types' };
    const ran = await run(version === 24 ? node24 : process.execPath, args, folder, env);
    const list = runner.read(readFileSync(join(folder, 'results'), 'utf8')).map((test) => ({
      file: paths.find((path) => basename(path) === basename(test.file)),
      title: test.title,
      status: test.error && !test.isTodo ? 'failed' : 'passed',
      report: test.error,
    }));
    // An error in loading a file is a test that fails, or no report at all.
    const files = Object.fromEntries(paths.map((path) => [path, { status: 'passed' }]));
    expectVerdicts(sources, { ...ran, list, files });
  });
});
