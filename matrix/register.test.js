// node:test and Mocha through mockery/register.
const { existsSync, readFileSync } = require('node:fs');
const { basename, join } = require('node:path');
const { binOf, run } = require('../__tests__/support/project');
const { suite, support } = require('./support/sources');
const { projectWith } = require('./support/toolchains');
const { expectVerdicts, isTestFile } = require('./support/verdicts');

const runners = {
  'node:test': {
    cases: 'node-test',
    args: (_folder, loaders) => [
      ...loaders.map((name) => `--import=${name}`),
      ...[
        '--test',
        '--test-concurrency=2',
        '--test-reporter=./reporter.cjs',
        '--test-reporter-destination=results',
      ],
    ],
    read: (text) =>
      text
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line))
        .map((test) => {
          const [, file = test.file, title = test.title] =
            /^(\/.*?) > ([^]*)/.exec(test.title) ?? [];
          return { ...test, file, title };
        }),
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

/** Node itself finds a file only by its whole name, and reads no JSX. */
function forNodeAlone(sources) {
  const specifier =
    /(?<=(?:from |import\(|import |mockModule(?:<.*>)?\()'\.[\w./-]+)(?<!\.[cm]?[jt]s)(?=')/g;
  const entries = Object.entries(sources).filter(([path]) => !path.endsWith('.tsx'));
  return Object.fromEntries(entries.map(([path, text]) => [path, text.replace(specifier, '.ts')]));
}

const TSX_FIRST = ['tsx', 'mockery/register'];

const OWN_TYPES = ['mockery/register'];

// node:test starts a process for each file, so it has fewer cells.
describe('mockery/register', () => {
  test.each([
    ['node:test', 20, 'module', TSX_FIRST],
    ['node:test', 24, 'commonjs', TSX_FIRST.toReversed()],
    ['node:test', 24, 'module', OWN_TYPES],
    ['Mocha', 20, 'commonjs', TSX_FIRST],
    ['Mocha', 20, 'module', TSX_FIRST],
    ['Mocha', 24, 'module', TSX_FIRST],
    ['Mocha', 24, 'module', OWN_TYPES],
  ])('%s on Node %i, type %s, with %j', async (name, version, type, loaders) => {
    const runner = runners[name];
    const hasTsx = loaders.includes('tsx');
    const sources = hasTsx ? suite(runner.cases) : forNodeAlone(suite(runner.cases));
    const { folder, node: node24 } = await projectWith('node', {
      ...sources,
      'package.json': JSON.stringify({ type }),
      'tsconfig.json': JSON.stringify({ compilerOptions: { strict: true, target: 'es2022' } }),
      'globals.cjs': support('jest-globals.js'),
      'with-each.cjs': support('with-each.cjs'),
      'reporter.cjs': support('node-reporter.js'),
    });
    const paths = Object.keys(sources).filter(isTestFile);
    const args = [...runner.args(folder, [...loaders, './globals.cjs']), ...paths];
    // The tests have parameter properties, which stripping alone does not cover.
    const env = { RUNNER: name, NODE_OPTIONS: hasTsx ? '' : '--experimental-transform-types' };
    const ran = await run(version === 24 ? node24 : process.execPath, args, folder, env);
    if (!existsSync(join(folder, 'results'))) throw new Error(ran.output);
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
