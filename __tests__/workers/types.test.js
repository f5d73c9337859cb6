const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { createProject, runTsc } = require('../support/project');

test('a wrong handler, task or result does not compile, and the pool fits both libraries', async () => {
  const cases = readFileSync(join(__dirname, 'fixtures/cases.ts'));
  const files = { 'cases.cts': cases, 'cases.mts': cases };

  expect(await runTsc(createProject(files), '--skipLibCheck', ...Object.keys(files))).toEqual({
    code: 0,
    output: '',
  });
});
