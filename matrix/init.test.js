// After `mockery init`, the README's test passes in each kind of project. Its real functions throw,
// so it passes only if the macro is expanded and the seams are in.
const { mkdtempSync, readdirSync, readFileSync } = require('node:fs');
const { delimiter, dirname, join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { checkout, run, writeFiles } = require('../__tests__/support/project');
const { readmeFiles, readmeTest } = require('./support/readme');
const { filesOf } = require('./support/sources');
const { BABEL_7, install, JEST, NODE_24 } = require('./support/toolchains');

const WORKING = '__tests__/cli/init/working';
const TS_JEST = ['ts-jest@29.4.15', 'typescript@5.9.3', '@types/jest@30.0.0', 'ts-node@10.9.2'];
const SWC = ['@swc/core@1.16.31', '@swc/jest@0.2.39'];

/** By the start of a project's name: its tools, the command that tests it, and what that says. */
const KINDS = [
  [/^jest-29/, [...BABEL_7, ...TS_JEST, 'jest@29.7.0'], 'npx jest', /Tests: +1 passed/],
  [
    /^next/,
    [JEST, 'next@16.5.2', 'react@19.3.1', 'react-dom@19.3.1'],
    'npx jest',
    /Tests: +1 passed/,
  ],
  [/^vitest/, ['vitest@4.1.12', 'vite@7.3.8'], 'npx vitest run', /Tests +[12] passed/],
  [/^(node|mocha)/, ['mocha@12.0.3', 'tsx@4.23.16'], 'npx mocha', /1 passing|pass 1/],
  [/./, [...BABEL_7, ...TS_JEST, ...SWC, JEST], 'npx jest', /Tests: +1 passed/],
];

const installed = new Map();

async function expectSuccess(line, folder, env, output) {
  // An install from git builds the package, which on a busy machine takes minutes.
  const result = await run('sh', ['-c', line], folder, { NO_COLOR: '1', ...env }, 500_000);
  expect(result).toEqual({ code: 0, output: expect.stringMatching(output) });
}

async function expectWorking(name, [, tools, command, passed], env) {
  if (!installed.has(tools)) installed.set(tools, install([process.env.MOCKERY_TARBALL, ...tools]));
  const root = await installed.get(tools);
  const files = filesOf(`${WORKING}/${name}`, '.');
  const folder = writeFiles(mkdtempSync(join(root, 'p-')), {
    ...files,
    ...readmeFiles(),
    'test/welcome.test.ts': readmeTest(name.split('-')[0]),
  });
  const { scripts, type } = JSON.parse(files['package.json']);
  const isNative = type === 'module' && name.startsWith('ts-jest');
  const all = { ...(isNative && { NODE_OPTIONS: '--experimental-vm-modules' }), ...env?.(root) };

  await expectSuccess('npx --no mockery init', folder, all, /Mockery is set up\./);
  await expectSuccess(scripts?.test ? 'npm test' : command, folder, all, passed);
}

test.each(readdirSync(join(checkout, WORKING)))('init sets up %s', (name) =>
  expectWorking(
    name,
    KINDS.find(([start]) => start.test(name)),
  ),
);

const onNode24 = (root) => ({
  PATH: [join(root, 'node_modules/node24/bin'), process.env.PATH].join(delimiter),
});

test('init sets up the projects of Vitest 5', () => {
  const tools = [NODE_24, 'vitest@5.1.2', 'vite@8.4.4'];
  return expectWorking(
    'vitest-projects',
    [/./, tools, 'npx vitest run', /Tests +2 passed/],
    onNode24,
  );
});

// npm clones the checkout's last commit, and builds it with the `prepare` script.
describe.each([
  ['a tarball', () => process.env.MOCKERY_TARBALL],
  ['a git URL', () => `git+${pathToFileURL(checkout)}`],
])("the README's install from %s", (_source, spec) => {
  test.each([20, 24])('works on Node %i', async (major) => {
    const binary = NODE_24.replace('24.24.0', major === 20 ? '20.20.2' : '24.24.0');
    const env = onNode24(await install([binary]));
    const readme = readFileSync(join(checkout, 'README.md'), 'utf8');
    const [, tools] = /^npm install --save-dev (jest .*)$/m.exec(readme);
    const folder = mkdtempSync(join(dirname(process.env.MOCKERY_TARBALL), 'new-'));
    writeFiles(folder, { 'package.json': '{}' });
    const add = 'npm install --save-dev --prefer-offline --no-audit --no-fund';

    await expectSuccess('node --version', folder, env, new RegExp(`^v${major}\\.`));
    await expectSuccess(`${add} ${tools} ${spec()}`, folder, env, /added/);
    await expectSuccess('npx --no mockery init', folder, env, /Mockery is set up\./);
    writeFiles(folder, { ...readmeFiles(), 'test/welcome.test.ts': readmeTest('jest') });
    await expectSuccess('npx jest', folder, env, /Tests: +1 passed/);
  });
});
