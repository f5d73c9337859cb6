// Runs the cases of ./project under each runner. A case must pass, unless its title ends in
// `=> pattern`. Then it must fail, with a report that matches the pattern.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, runJest, runVitest } from '../support/project';
import type { Verdict } from '../support/titled';
import { isRight } from '../support/titled';

const root = join(__dirname, 'project');

const filesFor = (runner: 'jest' | 'vi'): Record<string, string> =>
  Object.fromEntries(
    readdirSync(root)
      .filter((path) => runner === 'vi' || !path.startsWith('vitest'))
      .map((path) => [
        path.replace('.case.', '.test.').replace(/^sdk\.js$/, 'node_modules/sdk/index.js'),
        readFileSync(join(root, path), 'utf8').replaceAll(/\bjest\./g, `${runner}.`),
      ]),
  );

describe.each([
  ['Jest', runJest, filesFor('jest')],
  ['Vitest', runVitest, filesFor('vi')],
])('under %s', (_name, run, files) => {
  let results: Awaited<ReturnType<typeof run>>;
  beforeAll(async () => {
    results = await run(createProject({ ...files, 'node_modules/sdk/package.json': '{}' }));
  });

  test.each(Object.keys(files).filter((path) => path.includes('.test.')))('%s', (path) => {
    const verdicts = (results.list as Verdict[]).filter(({ file }) => file === path);
    if (verdicts.length === 0) throw new Error(results.files[path]?.report ?? results.output);
    expect(verdicts.filter((verdict) => !isRight(verdict))).toEqual([]);
  });
});
