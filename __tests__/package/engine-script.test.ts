// The engine is compiled once, and run anew for each test file.

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, runJest, runVitest } from '../support/project';

const TEST = `import { MockeryError } from 'mockery';
import { assertCalled, given } from 'mockery/macro';
import { find } from './users';

given(find(1)).returns('Ada');

test('has an engine of its own realm', () => {
  expect(find(1)).toBe('Ada');
  assertCalled(find(1), { times: 1 });
  expect(new MockeryError('')).toBeInstanceOf(Error);
});`;

const FILES = {
  'users.js': 'export const find = (id) => id;',
  'one.test.js': TEST,
  'two.test.js': TEST,
  'vitest.config.mjs': `import mockery from 'mockery/vite';
    export default { plugins: [mockery()], test: { globals: true, maxWorkers: 1 } };`,
};

const statuses = ({ list }: { list: { status: string }[] }) => list.map(({ status }) => status);

test.concurrent("Jest's files share no engine, and none outlives its file", async () => {
  const result = await runJest(createProject(FILES), { args: ['--detectLeaks'] });

  expect(statuses(result)).toEqual(['passed', 'passed']);
  expect(result.code).toBe(0);
});

test.concurrent(
  "Vitest's workers keep its compiled code, and replace what is damaged",
  async () => {
    const folder: string = createProject(FILES);
    const cache = join(folder, 'node_modules/.vite/mockery');

    expect(statuses(await runVitest(folder))).toEqual(['passed', 'passed']);
    const [name = ''] = readdirSync(cache).filter((each) => each.startsWith('engine-'));
    const kept = readFileSync(join(cache, name));
    writeFileSync(join(cache, name), kept.subarray(0, kept.length >> 1));

    expect(statuses(await runVitest(folder))).toEqual(['passed', 'passed']);
    expect(readFileSync(join(cache, name)).length).toBeGreaterThan(kept.length * 0.9);
  },
);
