// The main job: a fresh project installs the tarball with npm, and runs Jest.
const { mkdtempSync } = require('node:fs');
const { join } = require('node:path');
const { dependencies, devDependencies } = require('../../package.json');
const { babelConfig, checkout, run, runJest, writeFiles } = require('../support/project');

const files = {
  'package.json': '{ "name": "fresh", "private": true }',
  'babel.config.js': babelConfig(['macros']),
  'src/users.ts': `export async function find(id: number): Promise<{ name: string }> { throw new Error('no database for ' + id); }`,
  'src/mail.js': `exports.send = (to) => 'sent to ' + to;`,
  'src/welcome.ts': `
    import { mockable } from 'mockery/macro';
    import * as Users from './users';
    import { send } from './mail';
    export async function welcome(id: number) {
      const { name } = await mockable(Users).find(id);
      return mockable(send)(name);
    }`,
  'welcome.test.ts': `
    import { given, assertCalled, any, type Stub } from 'mockery/macro';
    import * as Users from './src/users';
    import { send } from './src/mail';
    import { welcome } from './src/welcome';
    test('passes in TypeScript', async () => {
      const stub: Stub<Promise<{ name: string }>> = given(Users.find(any));
      stub.resolves({ name: 'Ada' });
      expect(await welcome(7)).toBe('sent to Ada');
      assertCalled(send('Ada'), { times: 1 });
    });
    test('has no stub left', () => expect(welcome(7)).rejects.toThrow('no database'));`,
  'welcome.test.js': `
    const { given, assertCalled } = require('mockery/mock.macro');
    const Users = require('./src/users');
    const { send } = require('./src/mail');
    const { welcome } = require('./src/welcome');
    test('fails in JavaScript', async () => {
      given(Users.find(7)).resolves({ name: 'Ada' });
      await welcome(7);
      assertCalled(send('Grace'));
    });`,
};

test('the tarball works in a fresh Jest project with the macros plugin alone', async () => {
  const folder = writeFiles(mkdtempSync(join(process.env.MOCKERY_SCRATCH, 'fresh-')), files);
  const tools = ['jest', '@babel/core', '@babel/preset-env', '@babel/preset-typescript'].map(
    (name) => `${name}@${devDependencies[name] ?? dependencies[name]}`,
  );
  const flags = ['--save-dev', '--prefer-offline', '--ignore-scripts', '--no-audit', '--no-fund'];
  expect(
    await run('npm', ['install', ...flags, process.env.MOCKERY_TARBALL, ...tools], folder),
  ).toMatchObject({ code: 0 });

  const { tests } = await runJest(folder);

  expect(tests).toMatchObject({
    'passes in TypeScript': { status: 'passed' },
    'has no stub left': { status: 'passed' },
    'fails in JavaScript': { status: 'failed' },
  });
  expect(tests['fails in JavaScript'].report).toMatch(
    /send was called 1 time, but never like this[^]*\+ received {2}"Ada"[^]*#1 send\("Ada"\)\n +at [^\n]*welcome\.test\.js:9:/,
  );
});

test('the demo passes the examples and shows one failure report', async () => {
  const { code, output } = await run('npm', ['run', 'demo'], checkout);
  expect(output).toMatch(
    /9 passed, 9 total[^]*- expected {2}2250 \(discounted\)[^]*1 failed, 1 total/,
  );
  expect(code).toBe(0);
});
