// Takes each file through the plans, until a new text holds or none is left to try.

import { relative } from 'node:path';
import { diffOf } from '../diff';
import { Refusal } from '../refusal';
import { draftsOf, type Draft, type Original, type Tools } from './drafts';
import { linesAfter } from './lines';
import { PLANS } from './plans';
import { replaceFile } from './project/files';
import type { Rewritten } from './rewrite';
import { candidatesAmong, faultsOf } from './shared';
import type { Progress, Result } from './summary';
import { Runs, type Verdicts } from './verify/runs';
import { cannotVerify, difference, isTimeOut, unstubbedIn, withProof } from './verify/verdicts';

export class Migration {
  readonly results: Result[] = [];
  /** Why each file's first plan failed, and the texts that have been tried. */
  private readonly failures = new Map<string, { reason: string; tried: Set<string> }>();
  /** The files that have mocks and no tests. */
  private readonly shared: Original[] = [];
  private readonly before = new Map<string, Verdicts>();

  constructor(
    private readonly isDryRun: boolean,
    private readonly tools: Tools,
    private readonly progress: Progress,
    private readonly runs: Runs | undefined,
  ) {}

  private fail({ path }: Original, reason: string, text = ''): void {
    const known = this.failures.get(path) ?? { reason, tried: new Set() };
    this.failures.set(path, { ...known, tried: known.tried.add(text) });
  }

  private accept({ path, text }: Original, draft: Pick<Rewritten, 'text' | 'left'>): void {
    try {
      if (this.isDryRun)
        console.log(`${diffOf(relative(process.cwd(), path), text, draft.text)}\n`);
      else replaceFile(path, text, draft.text);
    } catch (error) {
      return void this.results.push({
        path,
        fate: 'not touched',
        reason: (error as Error).message,
      });
    }
    const left = this.isDryRun ? draft.left : linesAfter(draft.left, text, draft.text);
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
      if (draft.found > 0 && !draft.testName) this.shared.push(file);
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
    const slow = [...texts.keys()].filter((path) =>
      isTimeOut(difference(this.before.get(path) as Verdicts, after.get(path))),
    );
    for (const [path, verdicts] of slow.length > 0 ? await runs.runApart(slow, texts) : [])
      after.set(path, verdicts);
    // A test that failed at first, as by a time-out, may only have been unlucky.
    const unsteady = [...texts.keys()].filter((path) => {
      const before = this.before.get(path) as Verdicts;
      return (
        before.tests.some(({ status }) => status === 'failed') &&
        difference(before, after.get(path))
      );
    });
    const again = unsteady.length > 0 ? await runs.run(unsteady) : undefined;
    for (const [path, verdicts] of again instanceof Map ? again : [])
      if (!cannotVerify(verdicts)) this.before.set(path, verdicts);
    for (const file of files) {
      const changed = difference(this.before.get(file.path) as Verdicts, after.get(file.path));
      if (changed && !this.failures.has(file.path))
        this.progress.say(`${relative(process.cwd(), file.path)}: ${changed}`);
      if (changed)
        file.lacking = [
          ...new Set([...(file.lacking ?? []), ...unstubbedIn(after.get(file.path))]),
        ];
      if (changed) this.fail(file, changed, draftOf(file).text);
      else this.accept(file, draftOf(file));
    }
  }

  /** @param chosen The files at the paths that the command was given. */
  async moveShared(
    chosen: Set<string>,
    faultOf: (path: string) => string | undefined,
  ): Promise<void> {
    const { results, runs } = this;
    const isLeft = ({ path, fate }: Result): boolean =>
      fate !== 'whole' && !this.shared.some((each) => each.path === path);
    const left = new Set(results.filter(isLeft).map(({ path }) => path));
    const candidates = await candidatesAmong(
      this.shared.filter(({ path }) => !faultOf(path)),
      (test) => chosen.has(test) && !left.has(test),
      this.tools,
    );
    const faults = runs && (await faultsOf(candidates, runs, this.progress));
    for (const each of candidates) {
      const { path } = each.file;
      const reason = faults?.get(each);
      results.splice(
        results.findIndex((result) => result.path === path),
        1,
      );
      if (reason) results.push({ path, fate: 'put back', reason });
      else this.accept(each.file, { text: each.text, left: [] });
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
