// The steps of a file's run that met a stub from an earlier test.

import { types as t, type NodePath } from '@babel/core';
import { isPerTest, isWithin, type Block, type Step } from './blocks';
import { codeIn, runsCodeAfter, runsCodeBefore } from './running';
import type { Answer, Site } from './site';
import { isInside } from './syntax';
import { runnerMethod, startOf } from './syntax';
import { sitesLike } from './targets';
import type { TestFile } from './test-file';

/** A step that ran with an earlier test's stub. With no `answer`, any that keeps the function off will do. */
export interface Exposure {
  step: Step;
  answer: Answer | undefined;
}

const isUnconditional = (path: NodePath, { body }: Block): boolean =>
  !path.find((at) => isInside(at, body) && (t.isConditional(at.node) || t.isSwitchCase(at.node)));

/** Follows one function through the file's run, under the runner's rules and ours. */
export class Run {
  readonly exposures: Exposure[] = [];
  /** The tests and hooks in which the function had no stub. */
  readonly unstubbed: Block[] = [];
  private held: { answer: Answer | undefined } | undefined;
  private isSpied = false;
  private readonly ours: Step[] = [];

  constructor(
    private readonly first: Site,
    private readonly file: TestFile,
  ) {
    const events = new Map<Block, { site: Site; at: NodePath }[]>();
    const forAll = file.sites.filter(({ undoes, subject }) => undoes && !subject);
    for (const site of [...sitesLike(first, file), ...forAll])
      for (const { block, at } of file.blocks.usesOf(site.path))
        events.set(block, [...(events.get(block) ?? []), { site, at }]);
    let unit: Block | undefined;
    for (const step of file.blocks.steps) {
      if (step.unit !== unit && step.unit.kind === 'test')
        for (const undoing of file.context.settings.betweenTests) this.undo(undoing);
      unit = step.unit;
      const own = (events.get(step.block) ?? []).sort((a, b) => startOf(a.at) - startOf(b.at));
      this.take(step, own);
    }
  }

  private undo(undoes: Site['undoes']): void {
    const { kind, path } = this.first;
    const { resetSilences } = this.file.context.settings;
    const isValue = kind === 'value' && runnerMethod(path)?.startsWith('stub');
    if (isValue ? undoes === runnerMethod(path) : undoes === 'restore') {
      this.held = undefined;
      this.isSpied = false;
    } else if (undoes === 'reset' && kind !== 'value') {
      this.held = this.isSpied && resetSilences ? { answer: undefined } : undefined;
    }
  }

  private take(step: Step, events: { site: Site; at: NodePath }[]): void {
    const { file, held } = this;
    const { block, unit } = step;
    const isCovered = this.ours.some((made) =>
      isPerTest(made.block)
        ? made.unit === unit
        : isWithin(unit, made.block.kind === 'suite' ? made.block : made.block.parent),
    );
    const bringsReal = ({ undoes }: Site): boolean =>
      undoes === 'restore' || (undoes === 'reset' && !file.context.settings.resetSilences);
    const change = events.find(
      ({ site, at }) => (site.answer ?? bringsReal(site)) && isUnconditional(at, block),
    );
    const runs = change ? runsCodeBefore(block, change.at, file) : codeIn(block, file).length > 0;
    if (runs && held && !isCovered)
      this.exposures.push({
        step,
        answer: change || block.kind !== 'test' ? undefined : held.answer,
      });
    if (runs && !held && !change?.site.answer && block.kind === 'test') this.unstubbed.push(unit);
    for (const { site, at } of events) {
      const isSure = isUnconditional(at, block);
      if (site.undoes && isSure) this.undo(site.undoes);
      if (site.undoes && !this.held && block.kind === 'test' && runsCodeAfter(block, at, file))
        this.unstubbed.push(unit);
      this.isSpied ||= site.kind === 'spy';
      if (site.answer) this.held = { answer: site.answer.isSilent ? undefined : site.answer };
      if (site.isConditional) this.held ??= { answer: undefined };
      if ((site.answer || site.isConditional) && isSure) this.ours.push(step);
    }
  }
}
