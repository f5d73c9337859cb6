// node:test and Mocha, on what @babel/register makes of each file.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { binOf, run } = require('../__tests__/support/project');
const { documented, suite, support } = require('./support/sources');
const { projectWith } = require('./support/toolchains');
const { expectVerdicts, isTestFile } = require('./support/verdicts');

// These files stub as they load, and only mockery/register gives a file an owner.
const NEEDS_FILE = /^(?:beforeImports|mockModule|override)\b/m;
const sources = Object.fromEntries(
  Object.entries(suite()).filter(
    ([path, text]) => !NEEDS_FILE.test(text) && !path.endsWith('.tsx'),
  ),
);
const files = {
  ...sources,
  ...documented('Jest 30'),
  ...documented('node:test and Mocha'),
  'globals.js': support('with-mocks-globals.js'),
  'with-each.cjs': support('with-each.cjs'),
  'reporter.js': support('node-reporter.js'),
};

// `withMocks` gives a block no stubs or calls of its own, so these must fail.
const NO_OWNER = 'Wrap the test in withMocks';
const OUT_OF_REACH = {
  'between levels': NO_OWNER,
  'is started here': NO_OWNER,
  "sees only the suite's stubs, and uses up nothing of a later test": NO_OWNER,
  'is an error that says where it belongs': NO_OWNER,
  'that tests share': NO_OWNER,
  'hides them from this test alone (1)': NO_OWNER,
  'hides them from this test alone (2)': NO_OWNER,
  'in a block': NO_OWNER,
  'give way to whichever came last': NO_OWNER,
  'can make a spy strict': NO_OWNER,
  "comes after the body's stubs": 'after its once() stub had answered',
  'last for the describe (1)': 'negate was never called',
  'last for the describe (2)': 'negate was never called',
};

const runners = {
  'node:test': {
    args: () => ['--require', './register.js', '--test'],
    report: ['--test-reporter=./reporter.js', '--test-reporter-destination=results'],
    read: (text) =>
      text
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    exceptions: OUT_OF_REACH,
  },
  Mocha: {
    args: (folder) => [binOf(folder, 'mocha', 'bin/mocha.js'), '--require', './register.js'],
    report: ['--reporter=json', '--reporter-option=output=results'],
    read: (text) => JSON.parse(text).tests.map(({ title, err }) => ({ title, error: err.stack })),
    exceptions: { ...OUT_OF_REACH, "'global' is an error in a concurrent test": 'did not throw' },
  },
};

describe.each(Object.entries(runners))('%s', (name, { args, report, read, exceptions }) => {
  test('through withMocks', async () => {
    const { folder, node } = await projectWith('register', files);
    const paths = Object.keys(sources).filter(isTestFile);
    const env = { TEST_FILES: JSON.stringify(paths) };
    const ran = await run(node, [...args(folder), ...report, 'globals.js'], folder, env);
    const list = read(readFileSync(join(folder, 'results'), 'utf8')).map(({ title, error }) => {
      const [, file, own] = /^(.*?) > ([^]*)/.exec(title) ?? [title, 'globals.js', title];
      return { file, title: own, status: error ? 'failed' : 'passed', report: error };
    });
    // Here an error in loading a file is a test that fails.
    const loaded = Object.fromEntries(paths.map((path) => [path, { status: 'passed' }]));
    expectVerdicts(sources, { ...ran, list, files: loaded }, exceptions);
  });

  test("with the manual's example", async () => {
    const path = 'test/clock.spec.ts';
    const example = name === 'Mocha' ? files[path].replace(/^.*node:test.*$/m, '') : files[path];
    const { folder, node } = await projectWith('register', { ...files, [path]: example });
    expect(await run(node, [...args(folder), path], folder)).toEqual({
      code: 0,
      output: expect.stringMatching(/pass 1\b|\b1 passing/),
    });
  });
});
