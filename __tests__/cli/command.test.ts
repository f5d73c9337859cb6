import { join } from 'node:path';
import { bin, version } from '../../package.json';
import { binOf, run } from '../support/project';

const folder = join(process.env.MOCKERY_SCRATCH as string, 'linked/projects');

test.concurrent.each([
  [['--version'], 0, `${version}\n`],
  [['--help'], 0, 'Exit codes:'],
  [['init', '--help'], 0, '--dry-run'],
  [[], 2, 'Usage: mockery'],
  [['int'], 2, 'Did you mean init?'],
  [['init', '--dryrun'], 2, 'Did you mean --dry-run?'],
  [['init', '--runner', 'ava'], 2, 'Allowed choices are jest, vitest, mocha, node'],
  [['init'], 1, 'There is no package.json'],
])('mockery %j exits with %i', async (args, code, text) => {
  expect(await run(binOf(folder, 'mockery', bin.mockery), args, folder)).toEqual({
    code,
    output: expect.stringContaining(text),
  });
});
