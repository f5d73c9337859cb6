// What `mockery init` writes and says. matrix/init.test.js runs a test in each project of working/.
import { cpSync, mkdtempSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { binOf, run, writeFiles } from '../../support/project';

type Files = Record<string, string>;

const scratch = process.env.MOCKERY_SCRATCH as string;
const command = binOf(join(scratch, 'linked/projects'), 'mockery', 'dist/cli.js');

const projectsIn = (group: string): string[] =>
  readdirSync(join(__dirname, group)).map((name) => `${group}/${name}`);
const newFolder = (): string => mkdtempSync(join(scratch, 'init-'));

/** One character for each byte. */
function filesIn(folder: string): Files {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return Object.fromEntries(
    paths
      .filter((path) => statSync(join(folder, path)).isFile())
      .map((path) => [path, readFileSync(join(folder, path), 'latin1')]),
  );
}

function copyOf(project: string, save = (text: string): string => text): string {
  const folder = newFolder();
  cpSync(join(__dirname, project), folder, { recursive: true });
  for (const [path, text] of Object.entries(filesIn(folder)))
    writeFileSync(join(folder, path), save(text), 'latin1');
  return folder;
}

async function initIn(folders: string[], ...args: string[]) {
  const jobs = JSON.stringify(folders.map((folder) => [folder, 'init', ...args]));
  const child = await run(
    process.execPath,
    [join(__dirname, 'run-each.js'), command, jobs],
    scratch,
  );
  const results = JSON.parse(child.output) as { code: number; output: string }[];
  return results.map((result, index) => ({ ...result, files: filesIn(folders[index] as string) }));
}

const asOnWindows = (text: string): string => `\xEF\xBB\xBF${text.replaceAll('\n', '\r\n')}`;

describe('in a project that it can set up', () => {
  const projects = projectsIn('working');
  const results: Record<string, Awaited<ReturnType<typeof initIn>>> = {};

  beforeAll(async () => {
    const folders = projects.map((project) => copyOf(project));
    [results.first, results.dry, results.windows] = await Promise.all([
      initIn(folders),
      initIn(
        projects.map((project) => copyOf(project)),
        '--dry-run',
      ),
      initIn(projects.map((project) => copyOf(project, asOnWindows))),
    ]);
    results.second = await initIn(folders);
  });

  test.each(projects)('%s: it shows the edit, and makes it once', (project) => {
    const index = projects.indexOf(project);
    const { first, second, dry, windows } = Object.fromEntries(
      Object.entries(results).map(([name, each]) => [name, each[index]]),
    );
    const before = filesIn(join(__dirname, project));
    const diffOf = (output: string): string => output.replace(/.*\n$/, '');

    expect(first.code).toBe(0);
    expect(first.output).toMatchSnapshot();
    expect(first.files).not.toEqual(before);
    expect(second).toEqual({ ...first, output: expect.stringContaining('set up already') });

    expect(dry).toMatchObject({ code: 0, output: expect.stringContaining('Nothing was written') });
    expect(diffOf(dry.output)).toBe(diffOf(first.output));
    expect(dry.files).toEqual(before);

    for (const [path, text] of Object.entries(first.files))
      expect(windows.files[path]).toBe(path in before ? asOnWindows(text) : text);
  });
});

test.each([
  ['left-alone', 1],
  ['set-up', 0],
])('it changes nothing in the projects of %s/, and exits with %i', async (group, code) => {
  const projects = projectsIn(group);
  const results = await initIn(projects.map((project) => copyOf(project)));

  expect(results.map((result) => [result.code, result.files])).toEqual(
    projects.map((project) => [code, filesIn(join(__dirname, project))]),
  );
  expect(
    results.map(({ output }, index) => `${projects[index]}\n${output}`).join('\n'),
  ).toMatchSnapshot();
});

test('it keeps the bytes of a code page, and names what it cannot read or has to be installed', async () => {
  const withJest = (files: Record<string, string | Buffer>): string =>
    writeFiles(newFolder(), {
      'package.json': '{ "devDependencies": { "jest": "30" } }',
      ...files,
    });
  const config = '// Größe\nmodule.exports = { plugins: [] };\n';

  const [codePage, utf16, unparsed, manifest, untyped, none] = await initIn([
    withJest({ 'babel.config.js': Buffer.from(config, 'latin1') }),
    withJest({ 'babel.config.js': Buffer.from(config, 'utf16le') }),
    withJest({ 'jest.config.js': '\nmodule.exports = {' }),
    withJest({ 'package.json': '{ "name": ' }),
    withJest({ 'src/app.ts': '' }),
    newFolder(),
  ]);

  expect(codePage.files['babel.config.js']).toBe(config.replace('[]', "['mockery/babel']"));
  expect([utf16, unparsed, manifest, untyped, none]).toMatchObject(
    [
      'it looks like UTF-16',
      'it cannot be parsed at line 2',
      'package.json must be JSON',
      'npm install --save-dev @babel/preset-env@7 @babel/preset-typescript@7',
      'There is no package.json',
    ].map((text) => ({ code: 1, output: expect.stringContaining(text) })),
  );
});

test('--runner and --config choose what is edited', async () => {
  const folder = writeFiles(copyOf('working/vitest-typescript'), {
    'e2e.json': '{ "preset": "ts-jest" }',
  });

  const [{ code, output, files }] = await initIn([folder], '--runner=jest', '--config=e2e.json');

  expect(files['e2e.json']).toContain('mockery/transform');
  expect(files['vitest.config.ts']).not.toContain('mockery');
  expect([code, output]).toEqual([1, expect.stringContaining('Install Jest')]);
});
