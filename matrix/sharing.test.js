// Test files that use every form of double, in one worker that shares its modules among them.
const { createProject, runVitest } = require('../__tests__/support/project');
const { filesOf } = require('./support/sources');

const SEEDS = Array.from({ length: 20 }, (_, index) => index + 1);

test('no file leaves anything to the next, in 20 orders', async () => {
  const folder = createProject(filesOf('matrix/cases/sharing', '.'));
  const orders = new Set();
  for (const seed of SEEDS) {
    const { code, list, output } = await runVitest(folder, { args: [`--sequence.seed=${seed}`] });
    const failed = list.filter(({ status }) => status !== 'passed');

    expect({ seed, failed, code }).toEqual({ seed, failed: [], code: 0 });
    expect(list).toHaveLength(22);
    orders.add(output.match(/[\w-]+\.test\.ts/g).join());
  }
  expect(orders.size).toBe(SEEDS.length);
});
