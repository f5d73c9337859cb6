// Runs the cases of ./project, which state the rule of reach. A case must pass, unless its title ends
// in `=> pattern`. Then it must fail, with a report that matches the pattern.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, runJest, runVitest } from '../support/project';
import type { Verdict } from '../support/titled';
import { isRight } from '../support/titled';

const root = join(__dirname, 'project');
const sources = readdirSync(root, { recursive: true, encoding: 'utf8' })
  .filter((path) => /\.\w+$/.test(path))
  .map((path) => ({ path, text: readFileSync(join(root, path), 'utf8') }));

function filesFor(runner: 'jest' | 'vi'): Record<string, string> {
  const placesOf = (path: string): string[] => {
    if (path.startsWith('kit/')) return [`node_modules/${path}`];
    if (!path.startsWith('compiled/')) return [path];
    const orders = runner === 'jest' ? ['es5', 'first', 'last'] : [];
    return orders.map((order) => path.replace('compiled', `compiled-${order}`));
  };
  return Object.fromEntries(
    sources.flatMap(({ path, text }) =>
      placesOf(path.replace('.case.', '.test.')).map((place) => [
        place,
        text.replaceAll(/\bjest\./g, `${runner}.`),
      ]),
    ),
  );
}

describe.each([
  ['Jest', runJest, filesFor('jest')],
  ['Vitest', runVitest, filesFor('vi')],
])('under %s', (_name, run, files) => {
  let results: Awaited<ReturnType<typeof run>>;
  beforeAll(async () => {
    results = await run(createProject(files));
  });

  test.each(Object.keys(files).filter((path) => path.includes('.test.')))('%s', (path) => {
    const verdicts: Verdict[] = results.list.filter(({ file }) => file === path);
    const wrong = verdicts.filter((verdict) => !isRight(verdict));

    if (verdicts.length === 0) throw new Error(results.files[path]?.report ?? results.output);
    expect(
      wrong.map(
        ({ title, status, report }) => `${title}: ${status} ${report.split('\n    at ')[0]}`,
      ),
    ).toEqual([]);
  });

  test('a stub that a package gets past has a warning, which names where it was handed on', () => {
    expect(results.output).toMatch(
      /A package's call of weigh was stub|Mockery: [^]{0,600}parcels\.ts:17/,
    );
  });
});
