const { runVitest } = require('../__tests__/support/project');
const { documented, suite } = require('./support/sources');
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
