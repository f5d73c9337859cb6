// Whose error and whose stub, under both runners. In the projects beside this file, a test titled
// `what -> text` must fail with that text in its report, and every other must pass.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, runJest, runVitest } from '../support/project';
import type { Verdict } from '../support/titled';
import { isRight } from '../support/titled';

function project(name: string, config: Record<string, string>): string {
  const folder: string = createProject(config);
  cpSync(join(__dirname, name), folder, { recursive: true });
  return folder;
}

const jestConfig = (more: object) => ({
  'jest.config.json': JSON.stringify({ testRegex: '\\.(case|jest)\\.ts$', ...more }),
});

const vitestConfig = {
  'vitest.config.mjs': `import mockery from 'mockery/vite';
    const test = { globals: true, include: ['*.case.ts'], isolate: false, maxWorkers: 1 };
    export default { plugins: [mockery()], test };`,
};

test.concurrent.each([
  ['Jest', 81, () => runJest(project('project', jestConfig({})))],
  ['Vitest', 76, () => runVitest(project('project', vitestConfig))],
  ["Jest's automock", 4, () => runJest(project('automock', jestConfig({ automock: true })))],
])('every verdict is right under %s', async (_runner, count, run) => {
  const { list }: { list: Verdict[] } = await run();

  expect(list.filter((verdict) => !isRight(verdict))).toEqual([]);
  expect(list).toHaveLength(count);
});
