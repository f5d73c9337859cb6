// How long `mockery migrate --no-verify` takes, and how that grows with ten times the files.

import { rmSync } from 'node:fs';
import project from '../../__tests__/support/project.js';

const source = (index) => `export const find = async (id) => ({ id, shop: ${index} });
export const save = (order) => order;
`;

const test = (index) => `import { find, save } from './store-${index}';

jest.mock('./store-${index}');

beforeEach(() => {
  jest.clearAllMocks();
});
${[1, 2, 3, 4, 5]
  .map(
    (id) => `
test('saves order ${id}', async () => {
  const onDone = jest.fn();
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  find.mockResolvedValueOnce({ id: ${id} });

  onDone(save(await find(${id})));

  expect(save).toHaveBeenCalledWith({ id: ${id} });
  expect(onDone).toHaveBeenCalledTimes(1);
  expect(warn).not.toHaveBeenCalled();
});
`,
  )
  .join('')}`;

async function secondsFor(count) {
  const files = Array.from({ length: count }, (_, index) => [
    [`src/store-${index}.js`, source(index)],
    [`src/store-${index}.test.js`, test(index)],
  ]);
  const folder = project.createProject(Object.fromEntries(files.flat()));
  const cli = project.binOf(folder, 'mockery', 'dist/cli.js');
  const started = performance.now();
  const { output } = await project.run(process.execPath, [cli, 'migrate', '--no-verify'], folder);
  const seconds = (performance.now() - started) / 1000;
  rmSync(folder, { recursive: true });
  if (!output.includes(`${count} moved whole`)) throw new Error(`Not all moved:\n${output}`);
  return seconds;
}

export default async function migrate() {
  const [theirs, ours] = [await secondsFor(100), await secondsFor(1000)];
  const measure = 'Migrate 1,000 files, unverified';
  const against = 'a tenth as many';
  return [{ measure, ours, against, theirs, unit: 's', ratio: ours / theirs, goal: '12' }];
}
