import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, runJest, writeFiles } from '../support/project';
import { PRESETS } from './evaluate.js';
import { programs } from './programs.js';

const config = (plugins) => ({
  'babel.config.js': `module.exports = ${JSON.stringify({
    sourceType: 'unambiguous',
    presets: PRESETS['this Node'],
    plugins,
  })};`,
});

// Coverage itself breaks a function that is sent elsewhere as text.
const covered = programs.filter(([name]) => !name.includes('as text'));
const sources = covered.flatMap(([, files], index) =>
  Object.entries(files).map(([name, text]) => [`p${index}/${name}`, text]),
);
const runs = covered.map(
  ([, files], index) => `await require('./p${index}/${Object.keys(files)[0]}').run();`,
);

test('statement, branch and function coverage are the same with the plugin as without', async () => {
  const folder = createProject({
    ...Object.fromEntries(sources),
    'all.test.js': `
      test('runs', async () => { ${runs.join('\n')} });
      test('has seams', () => expect(String(require('./p0/lib').note)).toContain('mockery:'));`,
  });
  const measure = async (plugins) => {
    writeFiles(folder, config(plugins));
    const { tests } = await runJest(folder, { args: ['--coverage', '--coverageReporters=json'] });
    const report = JSON.parse(readFileSync(join(folder, 'coverage/coverage-final.json'), 'utf8'));
    return { report, verdicts: [tests.runs.status, tests['has seams'].status] };
  };
  const off = await measure([]);
  const on = await measure(['mockery/babel']);

  expect([off.verdicts, on.verdicts]).toEqual([
    ['passed', 'failed'],
    ['passed', 'passed'],
  ]);
  expect(Object.keys(off.report).length).toBeGreaterThan(covered.length);
  expect(on.report).toEqual(off.report);
});
