// `clearAllMocks`, `resetAllMocks` and `restoreAllMocks` mostly go, since all ends with its test.

import type { NodePath } from '@babel/core';
import { hasSuiteCalls, isDiscarded } from '../source/running';
import type { Site } from '../source/site';
import { isInside, meansSameAt, runnerMethod } from '../source/syntax';
import { nameOf } from '../source/targets';
import type { Rule, TestFile } from '../source/test-file';
import { clearing, isLast, madeBefore } from '../source/undoing';

const moving = (file: TestFile): Site[] => file.sites.filter(({ stays }) => !stays);

/** The stubs of real functions and values that the same test has made. `reset()` would bring those back. */
const realBefore = (site: Site, file: TestFile): Site[] =>
  madeBefore(site, moving(file), file).filter((each) =>
    file.groupOf(each).some(({ kind }) => kind === 'spy' || kind === 'value'),
  );

function linesOf(site: Site, file: TestFile): string[] {
  if (isLast(site, file)) return [];
  const clear = (): string[] => clearing(site, moving(file), file);
  const reset = (name: string): string => `${file.names.api('reset')}(${name})`;
  const resetEach = (sites: Site[]): string[] => {
    const named = sites.filter(
      ({ kind, subject }) => kind !== 'value' && subject && meansSameAt(subject, site.path),
    );
    return [...new Set(named.map(({ subject }) => reset(nameOf(subject as NodePath, file))))];
  };
  const real = realBefore(site, file);
  if (site.undoes === 'clear') return clear();
  if (site.undoes === 'reset') {
    const stubs = real.length === 0 ? madeBefore(site, moving(file), file) : [];
    // With no argument it would also forget a stub that is carried over for a real function.
    const hasReal = moving(file).some(({ kind }) => kind === 'spy' || kind === 'value');
    return stubs.length > 0 && !hasReal ? [reset('')] : [...resetEach(stubs), ...clear()];
  }
  if (real.length === 0) return file.context.settings.restoreResets ? clear() : [];
  if (file.blocks.placesOf(site.path).every(({ kind }) => kind === 'afterEach')) return [reset('')];
  return resetEach(real);
}

function siteOf(path: NodePath, file: TestFile): Site {
  const undoes = runnerMethod(path)?.replace('AllMocks', '') as Site['undoes'];
  const isAlone = isDiscarded(path, file);
  const site: Site = {
    kind: 'clear',
    path,
    undoes,
    stays: isAlone ? undefined : 'what it gives is used as a value',
    mustStay() {
      if (file.sites.some((each) => each.stays && each.kind !== 'type' && each.kind !== 'clear'))
        return "some of the runner's mocks stay";
      const isMidway =
        undoes === 'reset' && !isLast(site, file) && realBefore(site, file).length > 0;
      return isMidway ? 'reset() here would let the real functions run' : undefined;
    },
    rewrite: () => file.edits.rewrite(path, () => linesOf(site, file)),
    rewriteBeside() {
      if (isAlone && path.parentPath?.isExpressionStatement())
        file.edits.add('after', path, () => linesOf(site, file));
    },
  };
  return site;
}

/**
 * A test also sees the calls of its suites. Where the runner forgot those before each test by its
 * config, a hook goes on doing so.
 */
export function clearSuiteCalls(file: TestFile): void {
  const { blocks, edits, names, sites, context } = file;
  const clearsIn = (kind: string): boolean =>
    sites.some(
      ({ undoes, subject, path }) =>
        /clear|reset/.test(undoes ?? '') &&
        !subject &&
        blocks.placesOf(path).some((each) => each.kind === kind),
    );
  const isCleared = context.settings.betweenTests.some((each) => /clear|reset/.test(each));
  const isChecked = moving(file).some(({ kind }) => kind === 'check');
  if (!isCleared || !isChecked || clearsIn('beforeEach')) return;
  const top = blocks.all.filter(({ parent }) => parent === blocks.file);
  const first = file.program
    .get('body')
    .find((each) => top.some(({ body }) => isInside(body, each)));
  if (!first) return;
  edits.add('before', first, () => {
    if (!hasSuiteCalls(file)) return [];
    const body = edits.block([edits.ended(`${names.api('clearCalls')}()`)], first.node);
    return [`${names.runner('beforeEach')}(() => ${body})`];
  });
  edits.separate(first);
}

export const clearAll: Rule = (file) =>
  file
    .claimCalls('clearAllMocks', 'resetAllMocks', 'restoreAllMocks')
    .map((path) => siteOf(path, file));
