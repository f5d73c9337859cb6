// The compilers that do not run Babel: the error that they give, and the manual's way round it.
const { runJest } = require('../__tests__/support/project');
const { cases, documented } = require('./support/sources');
const { projectWith } = require('./support/toolchains');
const { expectVerdicts } = require('./support/verdicts');

const tsconfig = JSON.stringify({ compilerOptions: { isolatedModules: true, module: 'commonjs' } });
const sources = { ...cases('portable'), 'tsconfig.json': tsconfig };

async function expectAdvice(toolchain, files) {
  const { folder } = await projectWith(toolchain, { ...sources, ...files });
  expect((await runJest(folder)).files['cases/verdicts.test.ts']).toEqual({
    status: 'failed',
    report: expect.stringMatching(
      /did not expand it[^]*plugins: \['mockery\/babel'\][^]*babel-jest/,
    ),
  });
}

test.each(['ts-jest', '@swc/jest'])('%s alone shows the config to add', (compiler) =>
  expectAdvice('compilers', {
    'jest.config.json': JSON.stringify({ transform: { '\\.ts$': compiler } }),
  }),
);

test('Next.js alone shows the config to add', () =>
  expectAdvice('next', {
    'app/page.js': '',
    'jest.config.js': "module.exports = require('next/jest')({ dir: './' })({});",
  }));

test.each([
  ['ts-jest and SWC', 'compilers'],
  ['Next.js', 'next'],
])("%s: the manual's config works", async (heading, toolchain) => {
  const files = { ...sources, ...documented(heading), 'app/page.js': '' };
  const { folder } = await projectWith(toolchain, files);
  expectVerdicts(files, await runJest(folder));
});
