// In the project beside this file, a test titled `what -> text` must fail with that text in its
// report, and every other must pass.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from '../support/compile';
import { createProject, runJest, runTsc, runVitest } from '../support/project';
import type { Verdict } from '../support/titled';
import { isRight } from '../support/titled';

function project(): string {
  const folder: string = createProject({
    'jest.config.json': JSON.stringify({
      testRegex: '\\.(case|jest)\\.[jt]s$',
      maxConcurrency: 50,
    }),
    'vitest.config.mjs': `import mockery from 'mockery/vite';
      const test = { globals: true, include: ['*.{case,vitest}.ts'], maxConcurrency: 50, isolate: false, maxWorkers: 1 };
      export default { plugins: [mockery()], test };`,
  });
  cpSync(join(__dirname, 'project'), folder, { recursive: true });
  return folder;
}

test.concurrent.each([
  ['Jest, with coverage', 82, (folder: string) => runJest(folder, { args: ['--coverage'] })],
  ['Vitest', 73, runVitest],
])('every verdict is right under %s', async (_runner, count, run) => {
  const { list }: { list: Verdict[] } = await run(project());

  const wrong = list.filter((verdict) => !isRight(verdict));
  expect(wrong.map(({ title, report }) => `${title}: ${report.slice(0, 700)}`)).toEqual([]);
  expect(list).toHaveLength(count);
});

test.concurrent('a value is type-checked, with a literal type widened', async () => {
  const folder: string = createProject({ 'types.ts': readFileSync(join(__dirname, 'types.ts')) });

  expect(await runTsc(folder, 'types.ts', '--skipLibCheck', '--lib', 'es2022')).toEqual({
    code: 0,
    output: '',
  });
});

test.each([
  ['given(config.flag)', 'For a value, write override(config.flag, value).'],
  ['override(config.read(), 1)', 'For a call, write given(config.read()).returns(...).'],
  ['override(1 + 1, 3)', 'override takes a constant or a public member'],
  ['override(config.flag)', 'override is missing an argument'],
  ['override(Config, {})', 'override(Config.LIMIT, 5)'],
  ['const own = 1; override(own, 2)', 'own is a variable of this file'],
])('%s is a build error', (line, words) => {
  const source = `import { given, override } from 'mockery/macro';
    import config, * as Config from './config';
    ${line};`;

  expect(() => compile(source)).toThrow(words);
});

test('a production build leaves constants and their reads as they are', () => {
  const source = `import { PAGE } from './pages';
    export const LIMIT = 10;
    export default { most: () => LIMIT + PAGE };`;

  expect(compile(source, { via: 'plugin' })).not.toBe(compile(source, { via: 'none' }));
  expect(compile(source, { via: 'plugin', envName: 'production' })).toBe(
    compile(source, { via: 'none' }),
  );
});
