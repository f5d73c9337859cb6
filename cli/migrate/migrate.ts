// `mockery migrate`: finds the files and the project's tools, moves the files, and tells the result.

import { sep } from 'node:path';
import { findProject, type Project } from '../project/project';
import { findRunners, runnerOf, type Runner } from '../project/runners';
import { Refusal } from '../refusal';
import type { Tools } from './drafts';
import { Migration } from './migration';
import { compilersOf } from './project/compiler';
import { isReadOnly, readSource, sourceFiles, uncommittedFiles } from './project/files';
import { formatterOf } from './project/formatter';
import { Loaders } from './project/loaders';
import { Modules } from './project/modules';
import { configTextOf, settingsOf } from './project/settings';
import { isTypeScript } from './source/syntax';
import { Progress, summaryOf } from './summary';
import { commandFor } from './verify/command';
import { Runs } from './verify/runs';

export interface MigrateOptions {
  verify: boolean;
  dryRun?: boolean;
  force?: boolean;
  runner?: 'jest' | 'vitest';
}

/** Spares the parsing of the files that cannot hold a mock. */
const MAY_MOCK = /\b(?:jest|vi|vitest)\s*[.-]|\.mock[A-Z.]|Called|Returned/;

function chooseRunner(project: Project, name: MigrateOptions['runner']): Runner {
  const found = findRunners(project).find((each) => each.name === 'jest' || each.name === 'vitest');
  const fallback =
    runnerOf(project, 'jest').bin || !runnerOf(project, 'vitest').bin ? 'jest' : 'vitest';
  return name || !found ? runnerOf(project, name ?? fallback) : found;
}

function startRuns(project: Project, runner: Runner): Runs {
  if (runner.bin) return new Runs(project.root, commandFor(project, runner, runner.bin));
  throw new Refusal(
    `${runner.name} is not installed, so nothing can be verified. Install the project's packages, or pass --no-verify.`,
  );
}

/** Gives the exit code. */
export async function migrate(paths: string[], options: MigrateOptions): Promise<number> {
  const project = findProject(process.cwd());
  const runner = chooseRunner(project, options.runner);
  const isFake = (path: string): boolean => path.includes(`${sep}__mocks__${sep}`);
  const chosen = sourceFiles(paths.length > 0 ? paths : ['.']);
  const all = sourceFiles([project.root]);
  const read = chosen
    .filter((path) => !isFake(path))
    .map((path) => ({ path, ...readSource(path) }))
    .filter(({ text }) => MAY_MOCK.test(text));
  const files = read.filter(({ fault }) => !fault);
  const uncommitted = options.force || options.dryRun ? undefined : uncommittedFiles(project.root);
  const faultOf = (path: string): string | undefined => {
    if (uncommitted?.has(path)) return 'It has uncommitted changes. Commit them, or pass --force.';
    return isReadOnly(path) ? 'It is read-only.' : undefined;
  };
  const progress = new Progress();
  const tools: Tools = {
    settings: settingsOf(project, runner),
    modules: new Modules(project.root, all.filter(isFake)),
    loaders: new Loaders(all, configTextOf(project, runner)),
    compilers: compilersOf(project, files.map(({ path }) => path).filter(isTypeScript)),
    format: formatterOf(project),
    tick: (...args) => progress.tick(...args),
  };
  const runs =
    options.verify && !options.dryRun && files.length > 0 ? startRuns(project, runner) : undefined;
  const migration = new Migration(options.dryRun ?? false, tools, progress, runs);
  const { results } = migration;
  for (const { path, fault } of read)
    if (fault) results.push({ path, fate: 'not touched', reason: fault });

  for (const [signal, code] of [
    ['SIGINT', 130],
    ['SIGTERM', 143],
    ['SIGHUP', 129],
  ] as const) {
    process.once(signal, () => {
      runs?.close();
      progress.end();
      const written = results.filter(({ fate }) => fate === 'whole' || fate === 'in part').length;
      console.error(
        `Interrupted. Every file is whole: ${written} moved, and the rest as they were. Run it again to go on.`,
      );
      process.exit(code);
    });
  }
  try {
    await migration.move(files, faultOf);
    await migration.moveShared(new Set(chosen), faultOf);
  } finally {
    runs?.close();
    progress.end();
  }
  console.log(summaryOf(results, options.dryRun ?? false));
  return results.some(({ fate }) => fate === 'put back' || fate === 'not touched') ? 1 : 0;
}
