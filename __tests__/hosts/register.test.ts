import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, run, writeFiles } from '../support/project';
import { filesIn } from './folder';

const files = filesIn('register');
const node = (folder: string, ...args: string[]) =>
  run(process.execPath, ['--import', 'mockery/register', ...args], folder);

test("node:test: each test, subtest and suite fails by itself, at the user's line", async () => {
  const folder = createProject(files);
  const report = ['--test-reporter=./reporter.mjs', '--test-reporter-destination=results'];
  await node(folder, '--test', ...report, 'verdicts.case.mjs');
  const lines = readFileSync(join(folder, 'results'), 'utf8').trim().split('\n');
  const failing = (line: number, pattern: RegExp) => ({
    line,
    error: expect.stringMatching(pattern),
  });

  expect(Object.fromEntries(lines.map((line) => JSON.parse(line)))).toEqual({
    'the default export': failing(6, /expectation was not met[^]*case.mjs:7:/),
    'a parent': failing(10, /1 subtest failed/),
    'a subtest that passes': { line: 12 },
    'a subtest that swallows': failing(13, /find\(2\)[^]*something caught it/),
    'a parent that refutes the call of a subtest': failing(16, /called by this test's subtests/),
    calls: { line: 17 },
    'a suite whose hook swallows': failing(21, /find\(2\)[^]*something caught it/),
    'an assertion': failing(26, /find\(4\)[^]*find\(3\)[^]*case.mjs:28:/),
    'a parent that expects the call of a subtest': { line: 32 },
    'meets it': { line: 34 },
  });
});

test("an error of a file's top level fails the run, and an edit reaches the cache", async () => {
  const folder = createProject(files);
  mkdirSync(join(folder, 'node_modules'));

  expect(await node(folder, '--test', 'file.case.cjs')).toEqual({
    code: 1,
    output: expect.stringMatching(/find\(5\)[^]*something caught it/),
  });
  writeFiles(folder, { 'file.case.cjs': files['file.case.cjs'].replace('(5)', '(1)') });
  expect(await node(folder, '--test', 'file.case.cjs')).toMatchObject({ code: 0 });
});
