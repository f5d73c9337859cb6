// Seams must be invisible in code that knows nothing of them.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { babelConfig, createProject, runJest, writeFiles } = require('../__tests__/support/project');
const { workloadFiles, WORKLOADS } = require('./support/workloads');

const FUNCTIONS = `[
  require('./code/lodash-es/chunk.js').default,
  require('./code/rxjs/index.ts').of,
  require('./code/acorn/index.js').parse,
]`;

const runner = `
  // One of lodash's branches depends on the clock.
  jest.useFakeTimers();
  const { createHash } = require('node:crypto');
  const digest = (value) => createHash('sha1').update(JSON.stringify(value)).digest('hex');
  exports.record = (name) => require('node:fs').writeFileSync(name, JSON.stringify({
    results: ${JSON.stringify(WORKLOADS)}.map((each) => digest(require('./code/' + each).run())),
    seams: ${FUNCTIONS}.map((fn) => String(fn).includes('mockery:')),
  }));`;

// The workloads again, with a seam open in each package and every call seam at work.
const WATCHED = `
  import { assertCalled, given } from 'mockery/macro';
  import { isIdentifierChar } from './code/acorn/index.js';
  import baseClone from './code/lodash-es/_baseClone.js';
  import { Observable } from './code/rxjs/index.ts';
  test('runs', () => {
    given(URL.canParse('')).returns(true);
    require('./runner').record('watched.json');
    assertCalled(baseClone, { times: { atLeast: 2000 } });
    assertCalled(Observable.prototype.subscribe, { times: { atLeast: 2000 } });
    assertCalled(isIdentifierChar, { times: { atLeast: 2000 } });
  });`;

test('lodash-es, rxjs and acorn give the same results and coverage with seams as without', async () => {
  const folder = createProject({
    ...workloadFiles('code'),
    'runner.js': runner,
    'plain.test.js': `test('runs', () => require('./runner').record('plain.json'));`,
    'watched.test.js': WATCHED,
  });
  const read = (name) => JSON.parse(readFileSync(join(folder, name), 'utf8'));
  const outcome = async (plugins, name, ...args) => {
    writeFiles(folder, { 'babel.config.js': babelConfig(plugins) });
    const { tests } = await runJest(folder, { args: [name, '--testTimeout=150000', ...args] });
    expect(tests.runs).toMatchObject({ status: 'passed', report: '' });
    return read(`${name}.json`);
  };
  const covered = ['plain', '--coverage', '--coverageReporters=json'];

  const off = await outcome([], ...covered);
  const coverage = read('coverage/coverage-final.json');
  const on = { results: off.results, seams: [true, true, true] };
  expect(off.seams).toEqual([false, false, false]);
  expect(await outcome(['mockery/babel'], ...covered)).toEqual(on);
  expect(Object.keys(coverage).length).toBeGreaterThan(800);
  expect(read('coverage/coverage-final.json')).toEqual(coverage);
  expect(await outcome(['mockery/babel'], 'plain')).toEqual(on);
  expect(await outcome(['mockery/babel'], 'watched')).toEqual(on);
});
