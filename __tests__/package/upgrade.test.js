// Jest's cache outlives an upgrade of the package.
const { cpSync, readdirSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { version } = require('../../package.json');
const { createProject, runJest } = require('../support/project');

const files = {
  'clock.test.js': `
    import { given } from 'mockery/macro';
    test('stubs', () => { given(Date.now()).returns(0); expect(Date.now()).toBe(0); });`,
};

/** Runs a project, makes its own copy of the package a later version, and gives the second run. */
async function acrossUpgrade(plugins) {
  const folder = createProject(files, { plugins });
  const dist = join(folder, 'node_modules/mockery/dist');
  cpSync(join(folder, '../node_modules/mockery'), join(dist, '..'), { recursive: true });
  expect(await runJest(folder)).toMatchObject({ code: 0 });
  for (const name of readdirSync(dist).filter((each) => each.endsWith('.js'))) {
    const text = readFileSync(join(dist, name), 'utf8');
    writeFileSync(join(dist, name), text.replaceAll(`"${version}+`, '"99.0.0+'));
  }
  return { folder, ...(await runJest(folder)) };
}

test('with the plugin, cached files are compiled again', async () => {
  expect((await acrossUpgrade(['mockery/babel'])).tests.stubs).toMatchObject({ status: 'passed' });
});

test('with the macro alone, a cached file says to clear the cache, and that helps', async () => {
  const { folder, files: verdicts } = await acrossUpgrade(['macros']);

  expect(verdicts['clock.test.js']).toEqual({
    status: 'failed',
    report: expect.stringMatching(/but 99\.0\.0\S+ is installed[^]*jest --clearCache/),
  });
  expect(await runJest(folder, { args: ['--no-cache'] })).toMatchObject({ code: 0 });
});
