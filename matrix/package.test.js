// The package as npm, TypeScript and the packaging linters see it.
const { pathToFileURL } = require('node:url');
const { binOf, checkout, run, runJest, writeFiles } = require('../__tests__/support/project');
const { cases, documented, filesOf } = require('./support/sources');
const { BABEL_7, install, JEST, projectWith } = require('./support/toolchains');
const { expectVerdicts } = require('./support/verdicts');

const { 'types/cases.ts': typeCases } = filesOf('__tests__/types', 'types');
const entries = `
  import { defineConfig } from 'vite';
  import mockery from 'mockery/vite';
  export default defineConfig({ plugins: [mockery({ exclude: ['src/gen', /x/] })] });
  // @ts-expect-error There is no such option.
  mockery({ enabled: true });`;

describe.each(['5.9', '6', '7'])('TypeScript %s', (version) => {
  test.each([
    ['node16', ['cases.cts', 'cases.mts', 'vite.config.mts']],
    ['preserve', ['cases.ts', 'vite.config.ts']],
  ])('with module %s', async (module, files) => {
    const compilerOptions = {
      strict: true,
      noEmit: true,
      target: 'es2022',
      types: ['node'],
      module,
    };
    const { folder, node } = await projectWith('types', {
      ...Object.fromEntries(files.map((name) => [name, /^cases/.test(name) ? typeCases : entries])),
      'tsconfig.json': JSON.stringify({ compilerOptions, files }),
    });
    const tsc = binOf(folder, `typescript-${version}`, 'bin/tsc');
    expect((await run(node, [tsc, '--version'], folder)).output).toContain(`Version ${version}.`);
    expect(await run(node, [tsc], folder)).toEqual({ code: 0, output: '' });
  });
});

test.each([
  ['publint', 'publint', 'src/cli.js', ['run', '--strict']],
  ['are-the-types-wrong', '@arethetypeswrong/cli', 'dist/index.js', ['--no-definitely-typed']],
])('%s finds nothing', async (_title, name, path, args) => {
  const { folder, node } = await projectWith('types', {});
  const command = [binOf(folder, name, path), ...args, process.env.MOCKERY_TARBALL];
  const { code, output } = await run(node, command, folder);
  expect(code === 0 ? '' : output).toBe('');
});

// npm clones the checkout's last commit, and builds it with the `prepare` script.
test('an install from a git URL works in Jest', async () => {
  const sources = { ...cases('portable'), ...documented('Jest 30') };
  const folder = await install([`git+${pathToFileURL(checkout)}`, JEST, ...BABEL_7], []);
  expectVerdicts(sources, await runJest(writeFiles(folder, sources)));
});
