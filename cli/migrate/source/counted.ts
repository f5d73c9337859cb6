// The runner's record of a mock lasts until it is cleared, and ours ends with each test.

import type { NodePath } from '@babel/core';
import { isPerTest, isWithin, type Block } from './blocks';
import type { Site } from './site';
import { child, isMember } from './syntax';
import { moduleOf, sitesLike, spyOf } from './targets';
import type { TestFile } from './test-file';

function isModuleOrGlobal(path: NodePath): boolean {
  if (isMember(path)) return isModuleOrGlobal(child(path, 'object'));
  const binding = path.isIdentifier() ? path.scope.getBinding(path.node.name) : undefined;
  return path.isIdentifier() && (!binding || (binding.constant && binding.scope.path.isProgram()));
}

function countedIn(test: Block, site: Site, file: TestFile): Block[] {
  const { blocks, context, sites } = file;
  const spy = spyOf(site, file);
  const clears = (undoes: Site['undoes'], isNamed = false): boolean =>
    undoes === 'clear' ||
    undoes === 'reset' ||
    (undoes === 'restore' && (isNamed || !!spy || context.settings.restoreResets));
  if (test.kind !== 'test' || context.settings.betweenTests.some((each) => clears(each))) return [];
  const group = file.groupOf(site);
  const tests = blocks.all.filter(({ kind }) => kind === 'test');
  const earlier = tests.slice(0, tests.indexOf(test));
  const clearers = sites
    .filter(
      (each) => clears(each.undoes, !!each.subject) && (!each.subject || group.includes(each)),
    )
    .flatMap((each) => blocks.placesOf(each.path));
  const isClearedIn = (each: Block): boolean =>
    clearers.some(
      (block) => block === each || (block.kind !== 'test' && isWithin(each, block.parent)),
    );
  if (isClearedIn(test) || clearers.includes(earlier.at(-1) as Block)) return [];
  const makers = (spy ? sitesLike(site, file) : group).filter(
    ({ kind }) => kind === (spy ? 'spy' : 'fn'),
  );
  const places = makers.flatMap((each) => blocks.placesOf(each.path));
  if (makers.length === 0 && moduleOf(site, file)) places.push(blocks.file);
  const holder = spy && child(spy.path, 'arguments.0');
  if (holder ? !isModuleOrGlobal(holder) : places.some(isPerTest)) return [];
  const hasMock = (each: Block): boolean =>
    places.some((block) =>
      isWithin(each, block.kind === 'suite' || block.kind === 'test' ? block : block.parent),
    );
  const first = earlier.findIndex(hasMock);
  return first < 0 ? [] : earlier.slice(first);
}

/** The earlier tests whose calls a check also judged. */
export const testsCountedBy = (site: Site, file: TestFile): Block[] =>
  file.blocks.placesOf(site.path).flatMap((test) => countedIn(test, site, file));

/** Why a check must stay that more calls could fail. */
export const staysUncleared = (site: Site, file: TestFile): string | undefined =>
  site.isUpperBound && testsCountedBy(site, file).length > 0
    ? "nothing clears it between tests, so it also judges earlier tests' calls. Clear it in beforeEach"
    : undefined;
