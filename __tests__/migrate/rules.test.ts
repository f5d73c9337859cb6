import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fixture, migrate, projectWith, rulesOf, textAt } from './projects';

const VITEST = {
  'package.json': JSON.stringify({ scripts: { test: 'vitest' } }),
  'vitest.config.mjs': `import mockery from 'mockery/vite';
    export default { plugins: [mockery()], test: { pool: "threads" } };`,
};

describe.each([
  ['jest', {}, '38 moved whole, 1 moved in part, 0 put back'],
  ['vitest', VITEST, '9 moved whole, 0 moved in part, 0 put back'],
])('under %s', (runner, files, totals) => {
  const rules = rulesOf(runner);
  let folder: string;
  let first: { code: number; output: string };
  beforeAll(async () => {
    folder = projectWith(rules, files);
    first = await migrate(folder);
  });

  test.each(rules)('%s is rewritten as its output shows', (rule) => {
    expect(textAt(folder, `${rule}.test.ts`)).toBe(fixture(`${rule}.output.ts`));
  });

  test('one run before and one after verify every file', () => {
    expect(first).toEqual({ code: 0, output: expect.stringContaining(totals) });
    expect(first.output.match(/^Running /gm)).toHaveLength(2);
  });

  test('no mocked function has run for real', () => {
    expect(existsSync(join(folder, 'marks.txt'))).toBe(false);
  });

  test('a second run changes nothing', async () => {
    const { output } = await migrate(folder);

    expect(output).not.toContain('Running');
    for (const rule of rules)
      expect(textAt(folder, `${rule}.test.ts`)).toBe(fixture(`${rule}.output.ts`));
  });
});

test('the summary gives each line that is left, as it is now numbered, with its reason', async () => {
  const { output } = await migrate(projectWith(['jest/leftovers']), '--no-verify');

  expect(output).toContain('jest/leftovers.test.ts:6  it may be the same mock as on line 11');
  expect(output).toContain('jest/leftovers.test.ts:11  mock.results has no equal');
  expect(output).toContain('jest/leftovers.test.ts:16  nothing clears it between tests');
});

// Neither Vitest 5 nor vitest-when is among this project's packages, so these are not run here.
test('vi.when and vitest-when are rewritten as their outputs show', async () => {
  const rules = rulesOf('vitest-when');
  const folder = projectWith(rules, VITEST);

  await migrate(folder, '--no-verify');

  expect(rules.map((rule) => textAt(folder, `${rule}.test.ts`))).toEqual(
    rules.map((rule) => fixture(`${rule}.output.ts`)),
  );
});
