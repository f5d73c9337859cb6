// The runner's stubs last until they are undone, and ours end with their test. Where a later test met
// a stub that was never undone, it gets one of its own: without it the real function would run.

import { type NodePath } from '@babel/core';
import { isPerTest, isWithin, type Block } from './blocks';
import { Run, type Exposure } from './exposures';
import type { Answer, Site } from './site';
import { argumentsOf, bindingOf, child, isInside, meansSameAt, namesIn, rootOf } from './syntax';
import { runnerMethod, startOf, unwrap, valuesOf } from './syntax';
import {
  comesBefore,
  mayBeClass,
  nameOf,
  needsReplacing,
  replacing,
  sitesLike,
  spyOf,
} from './targets';
import type { TestFile } from './test-file';

/** The variable or global that a site's function is reached from. */
function holderOf(site: Site): NodePath | undefined {
  const subject = unwrap(site.subject as NodePath);
  const named = runnerMethod(subject) ? argumentsOf(subject)[0] : subject;
  return named && rootOf(named);
}

/** Whether each test makes its own object, so that nothing done to it can last. */
function isMadePerTest(site: Site, file: TestFile): boolean {
  const holder = holderOf(site);
  const binding = holder && bindingOf(holder);
  if (!binding || binding.kind === 'module') return false;
  return valuesOf(binding).every((value) => {
    if (!value)
      return file.blocks.placesOf(binding.constantViolations[0] ?? binding.path).every(isPerTest);
    const bare = unwrap(value);
    const callee = 'callee' in bare.node ? file.edits.text(child(bare, 'callee')) : '';
    const isShared =
      bare.isIdentifier() || bare.isMemberExpression() || /instance|require|getState/i.test(callee);
    return (
      !isShared &&
      !/^await import/.test(file.source.slice(startOf(bare))) &&
      file.blocks.placesOf(value).every(isPerTest)
    );
  });
}

/** The statement of a block that a new one can go before. */
export function startOfBlock(block: Block, file: TestFile): NodePath | undefined {
  if (block.kind === 'suite') {
    const inner = file.blocks.all.find(
      ({ parent, body }) => parent === block && isInside(body, block.body),
    );
    return (
      inner?.body.find(
        ({ parentPath }) => parentPath === block.body || parentPath?.parentPath === block.body,
      ) ?? undefined
    );
  }
  const body = block.body.isFunction() ? child(block.body, 'body') : undefined;
  return body?.isBlockStatement() ? child(body, 'body.0') : body;
}

/** Whether an expression can be evaluated at the start of a block. */
function fitsAt(part: NodePath, block: Block, file: TestFile): boolean {
  const place = startOfBlock(block, file);
  if (!place || !meansSameAt(part, place)) return false;
  return namesIn(part).every((name) => {
    const binding = bindingOf(name);
    if (!binding || binding.kind === 'module' || binding.kind === 'hoisted') return true;
    const isSet = binding.constant && startOf(binding.path) < startOf(place);
    return isSet || (block.kind !== 'suite' && binding.scope.path !== block.body);
  });
}

function guardsOf(first: Site, file: TestFile): Map<Block, Answer | undefined> {
  const guards = new Map<Block, Answer | undefined>();
  if (isMadePerTest(first, file)) return guards;
  const { exposures, unstubbed } = new Run(first, file);
  const portable = ({ answer, step }: Exposure, block = step.block): Answer | undefined =>
    answer?.parts.every(
      (part) =>
        fitsAt(part, block, file) &&
        !/\b(?:jest|vi)\.fn\b/.test(file.source.slice(startOf(part), part.node.end ?? 0)),
    )
      ? answer
      : undefined;
  for (const exposure of exposures) {
    let place = exposure.step.block;
    let answer = portable(exposure);
    for (let suite = exposure.step.unit.parent; suite; suite = suite.parent) {
      const inner = exposures.filter(({ step }) => isWithin(step.unit, suite));
      const answers = new Set(inner.flatMap((each) => portable(each) ?? []));
      const fits =
        answers.size <= 1 &&
        inner.every((each) => portable(each) === portable(each, suite)) &&
        !unstubbed.some((unit) => isWithin(unit, suite)) &&
        fitsAt(first.subject as NodePath, suite, file);
      if (!fits) break;
      if (new Set(inner.map(({ step }) => step.block)).size > 1)
        [place, answer] = [suite, [...answers][0]];
      // One suite that holds them all is enough.
      if (inner.length === exposures.length) break;
    }
    guards.set(place, answer);
  }
  return guards;
}

/** Whether a later test meets a stub that was never undone. */
export const outlivesItsTest = (site: Site, file: TestFile): boolean =>
  guardsOf(site, file).size > 0;

/** `callsOriginal`, if the calls after a spy's `once` answers reached the real function. */
export function afterOnce(site: Site, file: TestFile): string[] {
  const spy = site.hasOnce && !site.answer ? spyOf(site, file) : undefined;
  if (!spy || needsReplacing(site, file)) return [];
  const like = sitesLike(site, file);
  const isBehind = (each: Site): boolean =>
    each !== site && (!!each.answer || !!each.hasOnce) && comesBefore(each, site, file);
  const silences = (each: Site): boolean =>
    each.undoes === 'reset' &&
    file.context.settings.resetSilences &&
    (like.includes(each) ||
      (!each.subject && comesBefore(spy, each, file) && comesBefore(each, site, file)));
  if (like.some(isBehind) || file.sites.some(silences) || outlivesItsTest(spy, file)) return [];
  return [`${file.names.api('mock')}(${nameOf(site.subject as NodePath, file)}).callsOriginal()`];
}

/** The site that speaks for a function whose stubs may carry over. */
function isFirst(site: Site, file: TestFile): boolean {
  const like = sitesLike(site, file);
  return site === (like.find(({ kind }) => kind === 'spy') ?? like.find(({ answer }) => answer));
}

const isReal = (site: Site, file: TestFile): boolean =>
  site.kind === 'value' || spyOf(site, file) !== undefined;

/** Why a real function's stubs cannot end with their tests. */
export function cannotCarryOver(site: Site, file: TestFile): string | undefined {
  if (!isFirst(site, file) || !isReal(site, file)) return undefined;
  const places = [...guardsOf(site, file).keys()];
  if (places.every((block) => fitsAt(site.subject as NodePath, block, file))) return undefined;
  return 'it is never restored, and the later tests that meet it cannot name it. Restore it after the test';
}

/**
 * Stubs a function wherever it met an earlier test's stub.
 *
 * @param off The line that switches the function off, if it is not a spy.
 */
export function carryOver(site: Site, file: TestFile, off?: () => string[]): void {
  if (!isFirst(site, file) || !(isReal(site, file) || file.context.plan.isLiteral)) return;
  const subject = site.subject as NodePath;
  const name = (): string => nameOf(subject, file);
  const verb = mayBeClass(subject, file) ? 'mock' : 'silence';
  for (const [block, answer] of guardsOf(site, file)) {
    const place = startOfBlock(block, file);
    if (!place || !fitsAt(subject, block, file)) continue;
    file.edits.add('before', place, () => {
      const lines = answer?.write(place) ?? [];
      if (needsReplacing(site, file)) lines.unshift(replacing(name(), file));
      else if (!answer && isReal(site, file))
        lines.push(...(off?.() ?? [`${file.names.api(verb)}(${name()})`]));
      return lines;
    });
    if (block.kind === 'suite') file.edits.separate(place);
  }
}
