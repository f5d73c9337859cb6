// mockery/eslint beside typescript-eslint's type-checked rules, and the plugins for Jest and Vitest.
const { binOf, run, writeFiles } = require('../__tests__/support/project');
const { readmeFiles, readmeTest } = require('./support/readme');
const { filesOf } = require('./support/sources');
const { install, JEST } = require('./support/toolchains');

const TOOLS = [
  JEST,
  '@types/jest@30.0.0',
  '@types/node@20.19.43',
  'typescript@6.0.3',
  'typescript-eslint@8.76.0',
  'eslint-plugin-jest@29.18.2',
  '@vitest/eslint-plugin@1.6.28',
];

const configWith = (last) => `
  import vitest from '@vitest/eslint-plugin';
  import jest from 'eslint-plugin-jest';
  import mockery from 'mockery/eslint';
  import tseslint from 'typescript-eslint';
  export default [
    ...tseslint.configs.strictTypeChecked,
    { languageOptions: { parserOptions: { projectService: true } } },
    jest.configs['flat/recommended'],
    vitest.configs.recommended,
    { files: ['**/*.test.ts'], rules: { 'jest/require-hook': ['error'] } },
    ${last}
  ];`;

const files = {
  ...readmeFiles(),
  ...filesOf('matrix/cases/eslint', 'test'),
  'test/welcome.test.ts': readmeTest('jest'),
  'tsconfig.json':
    '{ "compilerOptions": { "strict": true, "target": "es2022", "module": "preserve", "types": ["jest", "node"] } }',
  'with.config.mjs': configWith('mockery'),
  'without.config.mjs': configWith(''),
};

const marked = files['test/written.test.ts'].split('\n').flatMap((text, index) => {
  const rule = /\/\* ([\w-]+) \*\//.exec(text)?.[1];
  const plugins = rule === 'expect-expect' ? ['jest', 'vitest'] : ['@typescript-eslint'];
  return rule ? plugins.map((plugin) => `written.test.ts:${index + 1} ${plugin}/${rule}`) : [];
});

test.each(['9.39.5', '10.17.0'])('ESLint %s reports only what runs', async (version) => {
  const folder = await install([process.env.MOCKERY_TARBALL, `eslint@${version}`, ...TOOLS]);
  writeFiles(folder, files);
  async function reportsWith(config) {
    const args = [binOf(folder, 'eslint', 'bin/eslint.js'), '-c', config, '-f', 'json', 'test'];
    const { output } = await run(process.execPath, args, folder);
    return JSON.parse(output).flatMap(({ filePath, messages }) =>
      messages.map(({ line, ruleId }) => `${filePath.split('/').at(-1)}:${line} ${ruleId}`),
    );
  }

  expect((await reportsWith('with.config.mjs')).sort()).toEqual(marked.sort());
  expect((await reportsWith('without.config.mjs')).join('\n')).toMatch(
    /welcome.*jest\/expect-expect[^]*welcome.*no-unsafe-argument/,
  );
});
