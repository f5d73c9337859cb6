// One source file and its test, as people save them. Each must give the same verdicts and lines.
const { createProject, runJest, runVitest } = require('../support/project');

const SOURCE = `// Prices, in €.
export const préfixe = (名前) => 'réel ' + 名前;
export const run = (名前) => préfixe(名前);
`;

const TEST = `// Größe: 😀
import { assertCalled, expectCall, given } from 'mockery/macro';
import { préfixe, run } from './SOURCE';
test('stubs', () => {
  given(préfixe('😀')).returns('stubbed');
  expect(run('😀')).toBe('stubbed');
});
test('asserts', () => {
  const größe = 'a\\\`\${b}';
  run('other');
  assertCalled(préfixe(
    größe,
  ));
});
test('expects', () => {
  expectCall(préfixe('😀'));
});
`;

const same = (text) => text;
const asCommonJs = (text) =>
  text
    .replace(/import (\{.*\}) from (.*);/g, 'const $1 = require($2);')
    .replace(/export const (\S+) =/g, 'const $1 = exports.$1 =');

/** By folder: the extension, and what saving does to the text. */
const variants = {
  plain: ['js', same],
  bom: ['ts', (text) => `\uFEFF${text}`],
  crlf: ['ts', (text) => text.replaceAll('\n', '\r\n')],
  'bom and crlf': ['js', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
  shebang: ['js', (text) => text.replace(/.*/, '#!/usr/bin/env node')],
  tabs: ['js', (text) => text.replaceAll('  ', '\t').trimEnd()],
  "mes fichiers (l'été) 日本": ['ts', same],
  tsx: ['tsx', same],
  mts: ['mts', same],
  cjs: ['cjs', asCommonJs],
};

const filesOf = (names) =>
  Object.fromEntries(
    names.flatMap((name) => {
      const [extension, save] = variants[name];
      const source = `price list.${extension}`;
      return [
        [`src/${name}/${source}`, save(SOURCE)],
        [`src/${name}/price.test.${extension}`, save(TEST.replace('SOURCE', source))],
      ];
    }),
  );

const OPTIONS = { include: 'src\\**' };

const runners = {
  Jest: {
    names: Object.keys(variants),
    config: {
      'jest.config.json': JSON.stringify({ transform: { '\\.[cm]?[jt]sx?$': 'babel-jest' } }),
    },
    run: runJest,
  },
  // Vitest leaves `require` to Node, which runs no plugin.
  Vitest: {
    names: Object.keys(variants).filter((name) => name !== 'cjs'),
    config: {
      'vitest.config.mjs': `import mockery from 'mockery/vite';
        export default { plugins: [mockery(${JSON.stringify(OPTIONS)})], test: { globals: true, pool: 'threads' } };`,
    },
    run: runVitest,
  },
};

describe.each(Object.entries(runners))('%s', (_runner, { names, config, run }) => {
  let results;
  beforeAll(async () => {
    const plugins = [['mockery/babel', OPTIONS]];
    results = await run(createProject({ ...filesOf(names), ...config }, { plugins }));
  });

  test.each(names)('%s', (name) => {
    const file = `src/${name}/price.test.${variants[name][0]}`;
    expect(results.list.filter((test) => test.file === file)).toMatchObject([
      { status: 'passed' },
      { status: 'failed' },
      { status: 'failed' },
    ]);
    const [, asserts, expects] = results.list.filter((test) => test.file === file);
    expect(asserts.report).toMatch(/^ {2}größe = "a`\$\{b\}"$/m);
    expect(asserts.report).not.toContain('\r');
    expect(/\n +at .*/.exec(asserts.report)[0]).toContain(`${file}:11:`);
    expect(/\n +at .*/.exec(expects.report)[0]).toContain(`${file}:16:`);
  });
});
