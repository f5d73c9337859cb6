// The command line that runs some test files as the project's `test` script would.

import type { Project } from '../../project/project';
import type { Runner } from '../../project/runners';
import { commandsOf, valuesOf } from '../../project/scripts';

export interface Command {
  /** What follows `node`, up to the files. */
  args: (report: string) => string[];
  env: Record<string, string>;
}

/** The options that choose what is run, and how. Each takes a value. */
const KEPT = {
  jest: [
    '--config',
    '-c',
    '--env',
    '--testEnvironment',
    '--rootDir',
    '--testTimeout',
    '--maxWorkers',
  ],
  vitest: ['--config', '-c', '--project', '--environment', '--root', '--dir', '--mode', '--pool'],
};
const FLAGS = /^(?:--runInBand|-i|--globals|--dom|--no-file-parallelism|--no-isolate|--forceExit)$/;

export function commandFor(project: Project, runner: Runner, bin: string): Command {
  const name = runner.name === 'vitest' ? 'vitest' : 'jest';
  const all = commandsOf(project);
  const script = runner.commands[0]?.script ?? 'test';
  const inScript = all.filter((each) => each.script === script);
  // A script may start the runner through another tool, which takes the same options.
  const own = runner.commands[0] ?? inScript.at(-1) ?? { script, words: [] };
  const words = inScript.flatMap((each) => each.words);
  const lead = words.filter(({ end }) => end < (own.words[0]?.end ?? 0)).map(({ text }) => text);
  const env = lead.flatMap((word) => {
    const [, key, value] = /^([A-Z_][A-Z\d_]*)=(.*)$/.exec(word) ?? [];
    return key
      ? [
          [
            key,
            (value ?? '').replace(/\$\{?(\w+)\}?/g, (_, from: string) => process.env[from] ?? ''),
          ],
        ]
      : [];
  });
  const nodeFlags = lead.filter((word) =>
    /^--(?:experimental-|no-warnings|expose-gc|max-old-space-size=)/.test(word),
  );
  const kept = [
    ...KEPT[name].flatMap((flag) =>
      valuesOf(own, flag).map((value) => `${flag === '-c' ? '--config' : flag}=${value}`),
    ),
    ...own.words.map(({ text }) => text).filter((word) => FLAGS.test(word)),
  ];
  const ours = (report: string): string[] =>
    name === 'jest'
      ? [
          '--ci',
          '--coverage=false',
          '--forceExit',
          '--json',
          `--outputFile=${report}`,
          '--passWithNoTests',
          '--runTestsByPath',
        ]
      : [
          '--coverage.enabled=false',
          '--reporter=json',
          `--outputFile=${report}`,
          '--passWithNoTests=true',
          '--allowOnly=true',
        ];
  return {
    args: (report) => [
      ...nodeFlags,
      bin,
      ...(name === 'vitest' ? ['run'] : []),
      ...kept,
      ...ours(report),
    ],
    // With this, neither runner writes a snapshot.
    env: { ...(Object.fromEntries(env) as Record<string, string>), CI: 'true' },
  };
}
