// Generated programs count the runs of their own bodies, and no verdict may contradict that count.
// REACH_SEED picks other variations of the same combinations.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, runJest, runVitest } from '../support/project';
import type { Finding } from './oracle/judge';
import { judge } from './oracle/judge';
import type { Program } from './oracle/programs';
import { generate, titleOf } from './oracle/programs';

const { programs, files } = generate(Number(process.env.REACH_SEED ?? 10));

const VITEST_CONFIG = `
  import mockery from 'mockery/vite';
  export default { plugins: [mockery()], test: { globals: true, isolate: false, maxWorkers: 1 } };`;

interface Result {
  readonly program: Program;
  readonly title: string;
  readonly finding: Finding;
}

async function resultsOf(run: typeof runJest, args: string[]): Promise<Result[]> {
  const folder = createProject({ ...files, 'vitest.config.mjs': VITEST_CONFIG });
  const TRUTH = join(folder, 'truth.jsonl');
  const { tests, output } = await run(folder, { args, env: { TRUTH } });
  if (Object.keys(tests).length !== programs.flatMap(({ probes }) => probes).length)
    throw new Error(`Some programs did not run:\n${output.slice(0, 5000)}`);
  const lines = readFileSync(TRUTH, 'utf8').trim().split('\n');
  const truth = new Map<string, number>(lines.map((line) => JSON.parse(line)));
  const warnings = output.split(/^\s*(?=Mockery:)/m).slice(1);
  const warnedOf = new Set(warnings.flatMap((text) => text.slice(0, 700).match(/[\w-]+\.js:\d+/g)));

  return programs.flatMap((program) =>
    program.probes.map((probe) => {
      const title = titleOf(program, probe);
      const observed = { ...tests[title], runs: truth.get(title) };
      const finding = judge(probe, program, { ...observed, isWarnedOf: warnedOf.has(program.at) });
      return { program, title, finding };
    }),
  );
}

describe.each([
  ['Jest', runJest, ['--noStackTrace']],
  ['Vitest', runVitest, []],
])('under %s', (_name, run, args) => {
  let results: Result[];
  let refused: Result[];
  beforeAll(async () => {
    results = await resultsOf(run, args);
    refused = results.filter(({ finding }) => finding === 'refused');
  });

  test('no verdict contradicts the truth, and no body runs in silence under a stub', () => {
    const wrong = results.filter(({ finding }) => finding.startsWith('wrong'));

    expect(wrong.map(({ title, finding }) => `${title} - ${finding}`)).toEqual([]);
  });

  test("only a package's function that was handed to other code is refused", () => {
    const needless = refused.filter(
      ({ program }) => program.maker.owner === 'project' || !program.route.handsOn,
    );

    expect(needless.map(({ title }) => title)).toEqual([]);
  });

  test('at least nine in ten combinations are seen', () => {
    const unseen = results.filter(({ finding }) => finding !== 'seen');
    const combinations = new Set(unseen.map(({ program }) => program));

    expect(combinations.size).toBeLessThanOrEqual(programs.length / 10);
  });
});
