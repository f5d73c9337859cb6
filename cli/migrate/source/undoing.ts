// What is left of a clear, a reset or a restore, now that all ends with its test.

import type { NodePath } from '@babel/core';
import { isPerTest } from './blocks';
import { codeIn, followsCode, hasSuiteCalls, runsCodeAfter } from './running';
import type { Site } from './site';
import { startOf } from './syntax';
import { comesBefore, nameOf, sitesLike, spyOf } from './targets';
import type { TestFile } from './test-file';

/** Whether nothing more happens in the test, or the suite, once a site has run. */
export function isLast(site: Site, file: TestFile): boolean {
  const { blocks } = file;
  const helper = site.path.getFunctionParent();
  const isHelper = helper && !blocks.ofBody(helper);
  if (isHelper && runsCodeAfter({ kind: 'test', body: helper, parent: undefined }, site.path, file))
    return false;
  return blocks.usesOf(site.path).every(({ block, at }) => {
    if (!/^(?:test|after)/.test(block.kind) || runsCodeAfter(block, at, file)) return false;
    const isLater = (each: Site): boolean =>
      each.kind === 'check' &&
      blocks.usesOf(each.path).some((use) => use.block === block && startOf(use.at) > startOf(at));
    // An outer hook that cleans up needs the real functions back.
    const cleansUp = blocks
      .hooksOf(block.parent, 'afterEach')
      .some((hook) => hook !== block && codeIn(hook, file).length > 0);
    const restores = site.undoes === 'restore' && block.kind !== 'afterAll';
    const spies = site.subject ? spyOf(site, file) : file.sites.some(({ kind }) => kind === 'spy');
    return !(restores && spies && cleansUp) && !file.sites.some(isLater);
  });
}

/** The stubs that the same test has made by the time of a site. */
export function madeBefore(site: Site, among: Site[], file: TestFile): Site[] {
  return among.filter(
    (each) =>
      each !== site &&
      (each.answer || each.hasOnce || each.isConditional) &&
      file.blocks.placesOf(each.path).some(isPerTest) &&
      comesBefore(each, site, file),
  );
}

/** `clearCalls(...)`, if a check could see a call from before the site. */
export function clearing(site: Site, among: Site[], file: TestFile): string[] {
  if (!among.some(({ kind }) => kind === 'check')) return [];
  if (!followsCode(site.path, file) && !hasSuiteCalls(file)) return [];
  return [`${file.names.api('clearCalls')}(${site.subject ? nameOf(site.subject, file) : ''})`];
}

/** The statements for `f.mockClear()`, `f.mockReset()` or `f.mockRestore()`. */
export function undoLines(site: Site, file: TestFile): string[] {
  if (!site.undoes || (!site.answer && isLast(site, file))) return [];
  const group = file.groupOf(site);
  if (site.undoes === 'clear') return clearing(site, group, file);
  const call = (verb: string): string =>
    `${file.names.api(verb)}(${nameOf(site.subject as NodePath, file)})`;
  const hasStubs = madeBefore(site, group, file).length > 0;
  const lines = hasStubs ? [call('reset')] : clearing(site, group, file);
  const [block] = file.blocks.placesOf(site.path);
  const isStubbedAgain = sitesLike(site, file).some(
    (each) =>
      each.answer &&
      startOf(each.path) >= startOf(site.path) &&
      each.path.getFunctionParent() === site.path.getFunctionParent(),
  );
  const isSpy = spyOf(site, file) !== undefined;
  const silences = file.context.settings.resetSilences && !(isSpy && site.undoes === 'restore');
  const hasSuiteStub = group.some(
    (each) => each.answer?.isSilent === false && !file.blocks.placesOf(each.path).some(isPerTest),
  );
  const mayRun = isSpy && (hasStubs || !isStubbedAgain);
  if (silences && mayRun) lines.push(call('silence'));
  if (silences && hasSuiteStub && !isStubbedAgain && block?.kind !== 'afterEach')
    lines.push(call('mock'));
  if (isSpy && !silences && hasSuiteStub) lines.push(`${call('mock')}.callsOriginal()`);
  return lines;
}
