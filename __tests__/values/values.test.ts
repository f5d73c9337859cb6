// How values are compared, under both runners. In the project beside this file, a test titled
// `what -> text` must fail with that text in its report, and every other must pass.
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, runJest, runVitest } from '../support/project';
import type { Verdict } from '../support/titled';
import { isRight } from '../support/titled';

function project(config: Record<string, string>): string {
  const folder: string = createProject(config);
  cpSync(join(__dirname, 'project'), folder, { recursive: true });
  cpSync(join(folder, 'sdk'), join(folder, 'node_modules/@aws-sdk/client-outline'), {
    recursive: true,
  });
  writeFileSync(join(folder, 'node_modules/@aws-sdk/client-outline/package.json'), '{}');
  return folder;
}

const jestConfig = { 'jest.config.json': JSON.stringify({ testRegex: '\\.case\\.ts$' }) };

const vitestConfig = {
  'vitest.config.mjs': `import mockery from 'mockery/vite';
    const test = { globals: true, include: ['*.case.ts'], isolate: false, maxWorkers: 1 };
    export default { plugins: [mockery()], test };`,
};

test.concurrent.each([
  ['Jest', () => runJest(project(jestConfig))],
  ['Vitest', () => runVitest(project(vitestConfig))],
])('every verdict is right under %s', async (_runner, run) => {
  const { list, files }: { list: Verdict[]; files: object } = await run();

  expect(list.filter((verdict) => !isRight(verdict))).toEqual([]);
  expect(new Set(list.map(({ file }) => file))).toEqual(new Set(Object.keys(files)));
  expect(Object.keys(files)).toHaveLength(4);
});
