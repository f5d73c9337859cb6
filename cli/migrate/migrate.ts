// `mockery migrate`: finds the files, rewrites them, tries each new text, and writes those that hold.

import { relative, sep } from 'node:path';
import { diffOf } from '../diff';
import { findProject, type Project } from '../project/project';
import { findRunners, runnerOf, type Runner } from '../project/runners';
import { Refusal } from '../refusal';
import { draftsOf, type Draft, type Original, type Tools } from './drafts';
import { linesAfter } from './lines';
import { compilersOf } from './project/compiler';
import {
  isReadOnly,
  readSource,
  replaceFile,
  sourceFiles,
  uncommittedFiles,
} from './project/files';
import { formatterOf } from './project/formatter';
import { Modules } from './project/modules';
import { settingsOf } from './project/settings';
import type { Rewritten } from './rewrite';
import { PLANS } from './source/site';
import { isTypeScript } from './source/syntax';
import { Progress, summaryOf, type Result } from './summary';
import { commandFor } from './verify/command';
import { Runs, type Verdicts } from './verify/runs';
import { cannotVerify, difference, withProof } from './verify/verdicts';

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

class Migration {
  readonly results: Result[] = [];
  /** Why each file's first plan failed, and the texts that have been tried. */
  private readonly failures = new Map<string, { reason: string; tried: Set<string> }>();
  private readonly before = new Map<string, Verdicts>();

  constructor(
    private readonly options: MigrateOptions,
    private readonly tools: Tools,
    private readonly progress: Progress,
    private readonly runs: Runs | undefined,
  ) {}

  private fail({ path }: Original, reason: string, text = ''): void {
    const known = this.failures.get(path) ?? { reason, tried: new Set() };
    this.failures.set(path, { ...known, tried: known.tried.add(text) });
  }

  private accept({ path, text }: Original, draft: Rewritten): void {
    try {
      if (this.options.dryRun)
        console.log(`${diffOf(relative(process.cwd(), path), text, draft.text)}\n`);
      else replaceFile(path, text, draft.text);
    } catch (error) {
      return void this.results.push({
        path,
        fate: 'not touched',
        reason: (error as Error).message,
      });
    }
    const left = this.options.dryRun ? draft.left : linesAfter(draft.left, text, draft.text);
    const reason = this.failures.get(path)?.reason;
    this.results.push(
      left.length > 0 ? { path, fate: 'in part', left, reason } : { path, fate: 'whole' },
    );
  }

  /** Sorts out the files that need no trial, and gives the others. */
  private triage(
    file: Original,
    draft: Draft,
    faultOf: (path: string) => string | undefined,
  ): boolean {
    const { path, text } = file;
    if (draft.fault !== undefined && !draft.isInInput) this.fail(file, draft.fault);
    else if (draft.fault !== undefined)
      this.results.push({ path, fate: 'not touched', reason: draft.fault });
    else if (draft.text === text) {
      if (draft.found > 0 && !this.failures.has(path))
        this.results.push({ path, fate: 'unchanged', left: draft.left });
    } else {
      const reason = faultOf(path);
      if (reason) this.results.push({ path, fate: 'not touched', reason });
      return !reason && !this.failures.get(path)?.tried.has(draft.text);
    }
    return false;
  }

  private async runOriginals(runs: Runs, paths: string[]): Promise<void> {
    if (paths.length === 0) return;
    this.progress.running('as they are', paths.length);
    const whole = await runs.run(paths);
    // A runner that crashes on the first file alone, and on the last, is taken to crash on each.
    const crashesOn = async (path = ''): Promise<boolean> =>
      !((await runs.run([path])) instanceof Map);
    if (
      !(whole instanceof Map) &&
      (paths.length === 1 || ((await crashesOn(paths[0])) && (await crashesOn(paths.at(-1)))))
    )
      throw new Refusal(
        `The runner crashed on the tests as they are, so nothing more was changed. ${whole.output}`,
      );
    const results = whole instanceof Map ? whole : await runs.runApart(paths, undefined, whole);
    for (const path of paths) {
      const reason = cannotVerify(results.get(path));
      if (reason) this.results.push({ path, fate: 'not touched', reason });
      else this.before.set(path, results.get(path) as Verdicts);
    }
  }

  private async tryBatch(runs: Runs, batch: Original[], drafts: Map<string, Draft>): Promise<void> {
    await this.runOriginals(
      runs,
      batch.map(({ path }) => path).filter((path) => !this.before.has(path)),
    );
    const files = batch.filter(({ path }) => this.before.has(path));
    if (files.length === 0) return;
    const draftOf = ({ path }: Original): Rewritten => drafts.get(path) as Rewritten;
    const texts = new Map(
      files.map((file) => [
        file.path,
        withProof(draftOf(file).text, draftOf(file).testName as string),
      ]),
    );
    this.progress.running('as rewritten', files.length);
    const after = await runs.runApart([...texts.keys()], texts);
    for (const file of files) {
      const changed = difference(this.before.get(file.path) as Verdicts, after.get(file.path));
      if (changed && !this.failures.has(file.path))
        this.progress.say(`${relative(process.cwd(), file.path)}: ${changed}`);
      if (changed) this.fail(file, changed, draftOf(file).text);
      else this.accept(file, draftOf(file));
    }
  }

  async move(files: Original[], faultOf: (path: string) => string | undefined): Promise<void> {
    let open = files;
    for (const plan of PLANS) {
      const drafts = await draftsOf(open, plan, this.tools);
      const ready = new Map(
        open
          .filter((file) => this.triage(file, drafts.get(file.path) as Draft, faultOf))
          .map((file) => [file.path, file]),
      );
      for (const paths of Runs.batches([...ready.keys()])) {
        const batch = paths.map((path) => ready.get(path) as Original);
        if (this.runs) await this.tryBatch(this.runs, batch, drafts);
        else for (const file of batch) this.accept(file, drafts.get(file.path) as Rewritten);
      }
      const settled = new Set(this.results.map(({ path }) => path));
      open = open.filter(({ path }) => this.failures.has(path) && !settled.has(path));
    }
    for (const { path } of open)
      this.results.push({
        path,
        fate: 'put back',
        reason: this.failures.get(path)?.reason as string,
      });
  }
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
  const read = sourceFiles(paths.length > 0 ? paths : ['.'])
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
    modules: new Modules(project.root, sourceFiles([project.root]).filter(isFake)),
    compilers: compilersOf(project, files.map(({ path }) => path).filter(isTypeScript)),
    format: formatterOf(project),
    tick: (...args) => progress.tick(...args),
  };
  const runs =
    options.verify && !options.dryRun && files.length > 0 ? startRuns(project, runner) : undefined;
  const migration = new Migration(options, tools, progress, runs);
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
  } finally {
    runs?.close();
    progress.end();
  }
  console.log(summaryOf(results, options.dryRun ?? false));
  return results.some(({ fate }) => fate === 'put back' || fate === 'not touched') ? 1 : 0;
}
