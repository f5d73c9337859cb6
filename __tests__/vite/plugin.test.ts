// The Vite plugin and the Vitest adapter. In the projects beside this file, a test titled
// `what -> text` must fail with that text in its report, and every other must pass.
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { binOf, createProject, run, runVitest } from '../support/project';
import type { Verdict } from '../support/titled';
import { isRight } from '../support/titled';

function project(name: string): string {
  const folder: string = createProject({});
  cpSync(join(__dirname, name), folder, { recursive: true });
  return folder;
}

test.concurrent('every verdict is right where files share modules', async () => {
  const { list, files } = await runVitest(project('project'));

  expect(list.filter((verdict: Verdict) => !isRight(verdict))).toEqual([]);
  expect(list).toHaveLength(35);
  expect(files['broken.case.ts'].report).toContain('This file fails to load.');
});

test.concurrent('a later run reuses what it can, and notices each change', async () => {
  const folder = project('set-up');
  const cache = join(folder, 'node_modules/.vite');
  const written = (): number[] =>
    (readdirSync(cache, { recursive: true }) as string[])
      .filter((path) => /mockery.\w+$/.test(path))
      .map((path) => statSync(join(cache, path)).mtimeMs);
  const statuses = async (env = {}): Promise<string[]> =>
    (await runVitest(folder, { env })).list.map(({ status }: Verdict) => status).sort();

  expect(await statuses()).toEqual(['passed', 'passed']);
  const cold = written();
  writeFileSync(
    join(folder, 'one.case.ts'),
    "import { test } from 'vitest'; test.skip('new', () => fetch.name.trim());",
  );
  expect(await statuses()).toEqual(['passed', 'skipped']);
  expect(written().filter((time) => !cold.includes(time))).toHaveLength(1);
  expect(await statuses({ EXCLUDE: '**/*.ts' })).not.toContain('passed');
});

test.concurrent('a build drops the tests in a source file, and their macro', async () => {
  const folder = project('project');
  const build = { ssr: 'in-source.ts', rollupOptions: { output: { entryFileNames: 'main.mjs' } } };
  writeFileSync(
    join(folder, 'vite.config.mjs'),
    `import mockery from 'mockery/vite';
     export default { plugins: [mockery()], build: ${JSON.stringify(build)} };`,
  );
  const vite = binOf(folder, 'vite', 'bin/vite.js');

  expect(await run(process.execPath, [vite, 'build'], folder)).toMatchObject({ code: 0 });
  const bundle = readFileSync(join(folder, 'dist/main.mjs'), 'utf8');
  expect(bundle).toContain('nameOf');
  expect(bundle).not.toMatch(/given|mockery\/|mock\$/);
});
