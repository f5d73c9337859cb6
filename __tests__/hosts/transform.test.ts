import { createTransformer } from 'mockery/transform';
import { babelConfig, createProject, runJest, writeFiles } from '../support/project';
import { filesIn } from './folder';

const configOf = (options: string): Record<string, string> => ({
  'jest.config.js': `module.exports = {
    testRegex: 'case.ts$',
    transform: { '[.]ts$': ['mockery/transform', ${options}] },
  };`,
});
const USE = "use: '<rootDir>/typescript.js'";

test('expands before the compiler, seams after it, and notices a changed RegExp', async () => {
  const files = { ...filesIn('transform'), ...configOf(`{ ${USE}, exclude: /nothing/ }`) };
  const folder = createProject(files, { plugins: [] });

  expect((await runJest(folder)).tests).toMatchObject({
    'inside a module': { status: 'passed' },
    "a package's function": { status: 'passed' },
    'a comment that the compiler drops': { status: 'passed' },
    'a failure': { report: expect.stringMatching(/send\('ada' as string\)[^]*mail.case.ts:21:/) },
  });
  writeFiles(folder, configOf(`{ ${USE}, exclude: /mail.ts/ }`));
  expect((await runJest(folder)).tests['inside a module'].status).toBe('failed');
});

test('the compiler checks the file as it was written', async () => {
  const options = "{ use: ['<rootDir>/typescript.js', { banned: 'mockery/macro' }] }";
  const folder = createProject({ ...filesIn('transform'), ...configOf(options) });

  expect((await runJest(folder)).files['mail.case.ts'].report).toContain('The compiler refuses');
});

test('babel-jest notices a changed RegExp, whatever the order of its plugins', async () => {
  const config = (pattern: string): Record<string, string> => ({
    'babel.config.js': babelConfig([
      '@babel/plugin-transform-modules-commonjs',
      ['mockery/babel', { exclude: 'PATTERN' }],
    ]).replace('"PATTERN"', pattern),
  });
  const jest = { 'jest.config.json': '{ "testRegex": "case.ts$" }' };
  const folder = createProject({ ...filesIn('transform'), ...jest, ...config('/mail.ts/') });

  expect((await runJest(folder)).tests['inside a module'].status).toBe('failed');
  writeFiles(folder, config('/nothing/'));
  expect((await runJest(folder)).tests).toMatchObject({
    'inside a module': { status: 'passed' },
    "a package's function": { status: 'passed' },
  });
});

test.each([
  [{}, 'needs the option "use"'],
  [{ use: ['ts-jest', {}, {}] }, 'needs the option "use"'],
  [{ use: 'ts-jest', tsconfig: 'a.json' }, `Your transformer's own options go in "use"`],
  [{ use: 'ts-jest', exclude: 1 }, '"exclude" takes globs'],
])('the options %j are an error', (options, text) =>
  expect(createTransformer(options as never)).rejects.toThrow(text),
);

test.each([
  ['no-such-transformer', 'cannot be found'],
  ['leven', 'is no Jest transformer'],
])('use: %j is an error', async (use, text) => {
  const transformer = await createTransformer({ use });

  expect(() =>
    transformer.process?.('', 'a.js', { config: { rootDir: __dirname } } as never),
  ).toThrow(text);
});
