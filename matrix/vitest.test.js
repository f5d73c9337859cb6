const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { runVitest } = require('../__tests__/support/project');
const { documented, filesOf, suite } = require('./support/sources');
const { projectWith } = require('./support/toolchains');
const { expectVerdicts } = require('./support/verdicts');

const sources = { ...suite('hooks', 'vitest'), ...documented('Vitest') };

test.each([
  ['Vitest 4', 'vitest', []],
  ['Vitest 4, jsdom in threads', 'vitest', ['--environment=jsdom', '--pool=threads']],
  ['Vitest 4, vmThreads', 'vitest', ['--pool=vmThreads']],
  ['Vitest 4, without isolation', 'vitest', ['--no-isolate', '--maxWorkers=1']],
  ['Vitest 5 on Node 24', 'vitest-5', []],
])('%s', async (_name, toolchain, args) => {
  const { folder, node } = await projectWith(toolchain, sources);
  expectVerdicts(sources, await runVitest(folder, { node, args: ['--globals', ...args] }));
});

test("Vitest 4.1.0, whose matchers' aliases are getters", async () => {
  const { folder } = await projectWith('vitest-4.1.0', sources);
  const { code, list } = await runVitest(folder, { args: ['--globals', 'runner-matchers'] });

  expect([code, list.length > 0]).toEqual([0, true]);
});

/** Each statement, function and branch of each file, as `file:line kind ran`. */
function coverageIn(folder) {
  const files = JSON.parse(readFileSync(join(folder, 'coverage/coverage-final.json'), 'utf8'));
  const lines = Object.values(files).flatMap(
    ({ path, s, f, b, statementMap, fnMap, branchMap }) => {
      const row = (kind, { start }, count) => `${path}:${start.line} ${kind} ${count > 0}`;
      return [
        ...Object.keys(s).map((id) => row('statement', statementMap[id], s[id])),
        ...Object.keys(f).map((id) => row('function', fnMap[id].decl, f[id])),
        ...Object.keys(b).flatMap((id) =>
          b[id].map((count) => row('branch', branchMap[id].loc, count)),
        ),
      ];
    },
  );
  return lines.sort();
}

describe.each(['vitest', 'vitest-5'])('coverage under %s', (toolchain) => {
  test.each(['v8', 'istanbul'])(
    'is the same with the plugin as without, by %s',
    async (provider) => {
      const { folder, node } = await projectWith(
        toolchain,
        filesOf('matrix/cases/vite/coverage', '.'),
      );
      const measure = async (env) => {
        const args = [`--coverage.provider=${provider}`];
        expect(await runVitest(folder, { node, args, env })).toMatchObject({ code: 0 });
        return coverageIn(folder);
      };
      const without = await measure({});

      expect(without.filter((line) => line.endsWith('false')).length).toBeGreaterThan(20);
      expect(await measure({ PLUGIN: 'on' })).toEqual(without);
    },
  );
});

test('Vue and Svelte components have seams, and can use the macro', async () => {
  const { folder } = await projectWith('components', filesOf('matrix/cases/vite/components', '.'));
  const { list } = await runVitest(folder);

  expect(list.map(({ status, report }) => report || status)).toEqual(Array(3).fill('passed'));
});

test('under Vitest 3, only a file that uses Mockery fails', async () => {
  const { folder } = await projectWith('vitest-3', {
    ...documented('Vitest'),
    'plain.test.js': "test('adds', () => expect(1 + 1).toBe(2));",
    'stubs.test.js': "import { given } from 'mockery/macro'; given(Date.now()).returns(0);",
  });
  const { files } = await runVitest(folder, { args: ['--globals'] });

  expect(files).toMatchObject({
    'plain.test.js': { status: 'passed' },
    'stubs.test.js': { status: 'failed', report: expect.stringContaining('needs Vitest 4.1') },
  });
});
