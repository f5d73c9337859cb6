// Which files and functions get seams.
const { buildError, compile } = require('../support/compile');
const { createProject, runJest } = require('../support/project');

const SOURCE = 'export function f(a) { return a; }';
const withPlugin = (code, babel) => compile(code, { via: 'plugin', cwd: '/app', ...babel });
const seamCount = (code) => withPlugin(code).match(/"mockery:/g)?.length ?? 0;

test.each(['production', 'development'])('in the env %s the plugin adds nothing', (envName) => {
  const code = `import { g } from './g'; ${SOURCE} export class A { m() { return g(Date.now); } }`;
  expect(withPlugin(code, { envName })).toBe(compile(code, { via: 'none' }));
  expect(withPlugin(code, { envName, options: { enable: true } })).toContain('"mockery:');
});

test.each([
  [{}, 'src/a.ts', true],
  [{}, 'node_modules/pkg/a.js', false],
  [{ enable: false }, 'src/a.ts', false],
  [{ include: 'src' }, 'src/deep/a.ts', true],
  [{ include: 'src' }, 'src-gen/a.ts', false],
  [{ include: './src/' }, 'src/a.ts', true],
  [{ include: 'src\\deep' }, 'src/deep/a.ts', true],
  [{ include: '.\\src\\**\\*.ts' }, 'src/deep/a.ts', true],
  [{ include: 'src\\**\\*.ts' }, 'src/deep/a.js', false],
  [{ include: ['lib', '/app/src'] }, 'src/a.ts', true],
  [{ include: 'app/[id]' }, 'app/[id]/a.ts', true],
  [{ include: 'mes sources/é' }, 'mes sources/é/a.ts', true],
  [{ include: '**' }, 'node_modules/pkg/a.js', false],
  [{ include: 'node_modules/pkg' }, 'node_modules/pkg/a.js', true],
  [{ exclude: '*.gen.ts' }, 'src/deep/a.gen.ts', false],
  [{ exclude: /\.gen\./g }, 'src/a.gen.ts', false],
  [{ exclude: 'src\\gen' }, 'src/generic.ts', true],
  [{ include: 'src', exclude: 'src/gen' }, 'src/gen/a.ts', false],
])('with %p, whether %s gets seams is %p', (options, file, expected) => {
  expect(withPlugin(SOURCE, { options, filename: `/app/${file}` }).includes('"mockery:')).toBe(
    expected,
  );
});

test.each([
  [{ includes: 'src' }, 'has no option "includes"'],
  [{ exclude: [7] }, 'takes globs, paths or RegExps'],
  [{ enable: 'yes' }, 'enable'],
])('%p is an error', (options, text) => {
  expect(buildError(SOURCE, { via: 'plugin', options })).toContain(text);
});

test.each([
  ['a file', `/* mockery-ignore */\n\n${SOURCE}\nfunction g() {}`, 0],
  ['a file that starts with an import', `// mockery-ignore\nimport 'a';\n${SOURCE}`, 0],
  ['the first function alone', `/* mockery-ignore */\n${SOURCE}\nfunction g() {}`, 1],
  ['an arrow', `${SOURCE}\n/** mockery-ignore */\nexport const g = () => 1;`, 1],
  ['a method', `const o = { a() {}, /* mockery-ignore */ b() {} };`, 1],
  ['a class', `${SOURCE}\n// mockery-ignore\nclass A { a() {} b = () => 1; }`, 1],
  ['nothing, in the middle of a sentence', `// See mockery-ignore.\n${SOURCE}`, 1],
])('a comment exempts %s', (_what, code, count) => {
  expect(seamCount(code)).toBe(count);
});

test('a stub that an exemption puts out of reach fails its test, with the fix', async () => {
  const caller = `import { hostname } from 'node:os'; export const run = () => hostname();`;
  const stubbing = (name) => `
    import { hostname } from 'node:os';
    import { given } from 'mockery/macro';
    import { run } from './${name}';
    test('${name}', () => { given(hostname()).returns('stubbed'); run(); });`;
  const folder = createProject(
    {
      'plain.js': caller,
      'excluded.js': caller,
      'ignored.js': `/* mockery-ignore */\n${caller}`,
      ...Object.fromEntries(
        ['plain', 'excluded', 'ignored'].map((name) => [`${name}.test.js`, stubbing(name)]),
      ),
    },
    { plugins: [['mockery/babel', { exclude: 'excluded.js' }]] },
  );
  const failure = {
    status: 'failed',
    report: expect.stringMatching(
      /No seam reaches hostname[^]*include and exclude[^]*mockable\(hostname\)/,
    ),
  };

  expect((await runJest(folder)).tests).toMatchObject({
    plain: { status: 'passed' },
    excluded: failure,
    ignored: failure,
  });
});
