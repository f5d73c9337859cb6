// Writes out the examples of the README and the manual, then type-checks and runs them.
// A block whose first line is `// path` is a file. `*.test.*` must pass, and `*.fails.*` must fail
// with the `text` block that follows it.
const { existsSync, readdirSync, readFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { checkout, createProject, runJest, runTsc } = require('./support/project');

const pages = ['README.md', ...readdirSync(join(checkout, 'docs')).map((name) => `docs/${name}`)];
const textOf = (page) => readFileSync(join(checkout, page), 'utf8');

const blocks = pages.flatMap((page) => {
  const folder = page.replace(/^docs\/|\.md$/g, '');
  const found = [...textOf(page).matchAll(/^```(\w*)\n([^]*?)^```$/gm)];
  return found.map(([, language, code], index) => {
    const name = /^\/\/ (\S+\.\w+)\n/.exec(code)?.[1];
    return {
      page,
      folder,
      language,
      code,
      name,
      path: `${folder}/${name}`,
      next: found[index + 1]?.[2],
    };
  });
});

// The toolchain matrix runs the other config files.
const isConfig = ({ name }) => /\.config\.|\.mocharc/.test(name);
const files = blocks.filter((block) => block.name && !isConfig(block));
const GLOBALS = [
  'jest',
  'test',
  'expect',
  'describe',
  'beforeAll',
  'afterAll',
  'beforeEach',
  'afterEach',
];

let folder;
let results;
beforeAll(async () => {
  folder = createProject({
    ...Object.fromEntries(files.map(({ path, code }) => [path, code])),
    'babel.config.js': blocks.find(({ path }) => path === 'README/babel.config.js').code,
    'globals.d.ts': GLOBALS.map(
      (name) => `declare const ${name}: typeof import('@jest/globals').${name};`,
    ).join('\n'),
  });
  results = await runJest(folder, { args: ['--testMatch', '**/*.{test,fails}.*'] });
});

test('every block of code is a file', () => {
  const loose = blocks.filter(({ language, name }) => /^[jt]sx?$/.test(language) && !name);
  expect(loose.map(({ page, code }) => `${page}: ${code}`)).toEqual([]);
});

test.each(files.filter(({ name }) => name.includes('.test.')))('$path passes', ({ path }) => {
  expect(results.files[path]).toEqual({ status: 'passed', report: '' });
});

test.each(files.filter(({ name }) => name.includes('.fails.')))('$path fails as shown', (block) => {
  const { status, report } = results.files[block.path];
  expect(status).toBe('failed');
  expect(report.replace(/^ {4}/gm, '').replaceAll(`${block.folder}/`, '')).toContain(block.next);
});

test('the examples are well typed', async () => {
  const flags = ['--skipLibCheck', '--module', 'preserve'];
  const sources = files.map(({ path }) => path).filter((path) => path.endsWith('.ts'));
  expect(await runTsc(folder, ...flags, 'globals.d.ts', ...sources)).toEqual({
    code: 0,
    output: '',
  });
});

test.each(pages)('the links of %s lead somewhere', (page) => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/^#+ |[^\w -]/g, '')
      .replaceAll(' ', '-');
  const links = textOf(page)
    .replace(/^```[^]*?^```$|`.*?`/gm, '')
    .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)/g);
  const broken = [...links].filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    if (!existsSync(join(checkout, target))) return true;
    return (
      anchor &&
      !textOf(target)
        .match(/^#+ .*/gm)
        .map(anchorOf)
        .includes(anchor)
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the README lists every page', () => {
  expect(pages.slice(1).filter((page) => !textOf('README.md').includes(`](${page})`))).toEqual([]);
});
