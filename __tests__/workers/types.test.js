const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { createProject, run } = require('../support/project');

const FLAGS = '--strict --noEmit --skipLibCheck --target es2022 --module node16 --types node';

test('a wrong handler, task or result does not compile, and the pool fits both libraries', async () => {
  const cases = readFileSync(join(__dirname, 'fixtures/cases.ts'));
  const files = { 'cases.cts': cases, 'cases.mts': cases };
  const args = [require.resolve('typescript/bin/tsc'), ...FLAGS.split(' '), ...Object.keys(files)];

  expect(await run(process.execPath, args, createProject(files))).toEqual({ code: 0, output: '' });
});
