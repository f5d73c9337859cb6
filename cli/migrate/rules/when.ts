// jest-when, vitest-when, `vi.when` and `whenCalledWith` become `given`.

import type { NodePath } from '@babel/core';
import { isPerTest } from '../source/blocks';
import { argumentsKey, dialectOf, libraryName, readChain } from '../source/branches';
import type { Branch, Dialect, WhenChain } from '../source/branches';
import { outlivesItsTest } from '../source/carry-over';
import { answerOf, argumentText, stubLine } from '../source/chains';
import { keyOfValue } from '../source/doubles';
import { makePatterns } from '../source/patterns';
import { codeIn, isDiscarded } from '../source/running';
import type { Site } from '../source/site';
import { statementOf } from '../source/statements';
import { argumentsOf, printed, receiverOf, startOf } from '../source/syntax';
import {
  comesBefore,
  isNamed,
  mayBeSilenced,
  nameOf,
  needsReplacing,
  NO_NAME,
} from '../source/targets';
import { sitesLike, spyOf, staysWithModule, stubbed } from '../source/targets';
import type { Rule, TestFile } from '../source/test-file';
import { isLast } from '../source/undoing';

const chains = new WeakMap<Site, WhenChain & { dialect: Dialect }>();

const conditionalOf = (site: Site): Branch[] =>
  chains.get(site)?.branches.filter(({ condition }) => condition) ?? [];

const isVerified = ({ calls }: TestFile): boolean =>
  calls.some((call) => libraryName(call) === 'verifyAllWhenMocksCalled');

/** Whether the library tried a later stub first where ours would not. The same pattern replaces. */
function outranks(later: Site, earlier: Site): boolean {
  const { dialect } = chains.get(later) ?? {};
  const hasMatcher = (branch: Branch): boolean => /\bexpect\./.test(argumentsKey(branch));
  const isBefore = (one: Branch, other: Branch): boolean =>
    argumentsKey(one) === argumentsKey(other)
      ? other.isOnce && dialect !== 'whenCalledWith'
      : hasMatcher(one) || hasMatcher(other) || chains.get(earlier)?.takesMore === true;
  return (
    dialect !== 'jest-when' &&
    conditionalOf(later).some((one) => conditionalOf(earlier).some((other) => isBefore(one, other)))
  );
}

/** The earlier stubs of one test that would hide this one, since our first match wins. */
function hiding(site: Site, file: TestFile): Site[] {
  const [block] = file.blocks.placesOf(site.path);
  const like = new Set(sitesLike(site, file));
  return file
    .groupOf(site)
    .filter(
      (each) => startOf(each.path) < startOf(site.path) && (like.has(each) || each.kind === 'fn'),
    )
    .filter((each) => file.blocks.placesOf(each.path)[0] === block)
    .filter((each) => site.isConditional && (each.answer ?? outranks(site, each)));
}

function canMove(earlier: Site, site: Site, file: TestFile): boolean {
  const [from, to] = [statementOf(earlier.path), statementOf(site.path)];
  const isBetween = (code: NodePath): boolean =>
    startOf(code) >= (from.node.end ?? 0) && startOf(code) < startOf(to);
  return (
    earlier.stubs !== undefined &&
    !earlier.undoes &&
    from.isExpressionStatement() &&
    from.parent === to.parent &&
    !file.blocks.placesOf(site.path).some((block) => codeIn(block, file).some(isBetween))
  );
}

function lineOf(branch: Branch, site: Site, place: NodePath, file: TestFile): string {
  const { names, pad } = file;
  const { condition, isOnce } = branch;
  const subject = site.subject as NodePath;
  const on = stubbed(subject, file);
  if (!condition) return stubLine(branch, on, place.node, file);
  const written = (isLoose: boolean): string => {
    const name = isLoose ? `(${nameOf(subject, file)} as any)` : nameOf(subject, file);
    const more = chains.get(site)?.takesMore ? `...${names.api('any')}` : '';
    const args = [argumentText(condition, place.node, file), more].filter(Boolean);
    return `${name}(${args.join(', ')})`;
  };
  const given = (isLoose: boolean): string => `${names.api('given')}(${written(isLoose)})`;
  if (!isVerified(file)) return stubLine(branch, { ...on, head: given }, place.node, file);
  const times = isOnce ? '' : `, {${pad}times: {${pad}atLeast: 1${pad}}${pad}}`;
  const head = (isLoose: boolean): string =>
    `${names.api('expectCall')}(${written(isLoose)}${times})`;
  return stubLine({ ...branch, isOnce: false }, { ...on, head }, place.node, file);
}

/** Whether no other stub of a spy answers a call that misses this one. */
function isLastOnSpy(site: Site, later: Site[], file: TestFile): boolean {
  const spy = spyOf(site, file);
  const [block] = file.blocks.placesOf(site.path);
  const isBehind = (each: Site): boolean =>
    comesBefore(each, site, file) &&
    (!!each.answer || (!!each.isConditional && file.blocks.placesOf(each.path)[0] !== block));
  if (!spy || site.answer || later.length > 0 || sitesLike(site, file).some(isBehind)) return false;
  const mayBeOff = mayBeSilenced(site, file) || sitesLike(site, file).some(({ answer }) => answer);
  return !mayBeOff || !outlivesItsTest(spy, file);
}

/** The branches of some stubs, in the order of their lines, without those that could never answer. */
function inOrder(sites: Site[], dialect: Dialect, file: TestFile): [Branch, Site][] {
  const all = (dialect === 'jest-when' ? sites : sites.toReversed()).flatMap((site) =>
    conditionalOf(site).map((branch): [Branch, Site] => [branch, site]),
  );
  // An expectation has no `once` that puts it ahead.
  if (isVerified(file)) return all.toSorted(([a], [b]) => Number(b.isOnce) - Number(a.isOnce));
  const hides = ([one, site]: [Branch, Site], [other, own]: [Branch, Site]): boolean =>
    !one.isOnce &&
    argumentsKey(one) === argumentsKey(other) &&
    (dialect.startsWith('vi') || (dialect !== 'jest-when' && !other.isOnce && site !== own));
  return all.filter((each, index) => !all.slice(0, index).some((one) => hides(one, each)));
}

function rewrite(
  site: Site,
  { last, dialect }: WhenChain & { dialect: Dialect },
  file: TestFile,
): void {
  for (const call of new Set(conditionalOf(site).map(({ condition }) => condition)))
    makePatterns(call as NodePath, file);
  const place = statementOf(last);
  const later = sitesLike(site, file).filter(
    (each) =>
      each.isConditional &&
      statementOf(each.path).parent === place.parent &&
      startOf(each.path) > startOf(site.path),
  );
  // The last of the stubs that an earlier one would hide takes it along, with those that it took.
  const takenBy = (taker: Site): Site[] =>
    hiding(taker, file).flatMap((each) => [...takenBy(each), each]);
  if (later.some((each) => takenBy(each).includes(site))) return;
  const taken = [...new Set(takenBy(site))]
    .filter((each) => !later.some((one) => takenBy(one).includes(each)))
    .sort((a, b) => startOf(a.path) - startOf(b.path));
  for (const each of taken) file.edits.rewrite(each.path, () => [], 2);
  const all = [...taken, site];
  const onMiss = (): string => {
    const name = nameOf(site.subject as NodePath, file);
    // Vitest shows no one a spy's real function, so there a call that misses gives `undefined`.
    return dialect.startsWith('vi')
      ? `${file.names.api('silence')}(${name})`
      : `${file.names.api('mock')}(${name}).callsOriginal()`;
  };
  file.edits.rewrite(last, () => [
    ...inOrder(all, dialect, file).map(([branch, own]) => lineOf(branch, own, place, file)),
    ...all.flatMap((each) => each.stubs?.(place) ?? []),
    ...(isLastOnSpy(site, later, file) ? [onMiss()] : []),
  ]);
}

function siteOf(path: NodePath, dialect: Dialect, file: TestFile): Site {
  const [subject = path] = dialect === 'whenCalledWith' ? [receiverOf(path)] : argumentsOf(path);
  const chain = { ...readChain(path, dialect, file), dialect };
  const { branches, isStrict } = chain;
  const general = branches.filter(({ condition }) => !condition);
  let stays = chain.stays ?? (isNamed(subject) ? undefined : NO_NAME);
  if (!isDiscarded(chain.last, file)) stays ??= 'what it gives is used as a value';
  if (branches.some(({ condition }) => /\bwhen\.allArgs\b/.test(printed(condition))))
    stays ??= 'a pattern covers one argument, and this matcher covers all';
  const refusal = (): string[] => {
    const error = `new Error(${file.quote('Unexpected arguments')})`;
    return [`${stubbed(subject, file).head(false)}.throws(${error})`];
  };
  const site: Site = {
    kind: 'stub',
    path,
    key: keyOfValue(subject),
    subject,
    stays,
    answer: isStrict
      ? { parts: [], isSilent: false, write: refusal }
      : answerOf(general, stubbed(subject, file), file),
    isConditional: general.length < branches.length,
    stubs: (place) =>
      isStrict ? refusal() : general.map((each) => lineOf(each, site, place, file)),
    mustStay() {
      if (isVerified(file) && !file.blocks.placesOf(path).every(isPerTest))
        return 'verifyAllWhenMocksCalled checks it, and expectCall belongs in a test or in beforeEach';
      if (isVerified(file) && file.sites.some((each) => each.stays && chains.has(each)))
        return 'verifyAllWhenMocksCalled checks it, with others that stay';
      if (needsReplacing(site, file))
        return "a package may call this function of Node's, and given answers only the project's calls";
      return hiding(site, file).every((each) => canMove(each, site, file))
        ? staysWithModule(site, file)
        : 'an earlier stub would hide it, since our first match wins';
    },
    rewrite: () => rewrite(site, chain, file),
  };
  chains.set(site, chain);
  return site;
}

/** `resetAllWhenMocks` and `verifyAllWhenMocksCalled`: the end of a test does both. */
function siteOfAll(path: NodePath, name: string, file: TestFile): Site {
  const verifies = name === 'verifyAllWhenMocksCalled';
  const isKnown = (verifies || name === 'resetAllWhenMocks') && isDiscarded(path, file);
  const site: Site = {
    kind: 'clear',
    path,
    stays: isKnown ? undefined : 'it has no equal',
    mustStay: () =>
      file.sites.some((each) => each.isConditional && each.stays)
        ? 'some of its stubs stay'
        : undefined,
    rewrite: () =>
      file.edits.rewrite(path, () =>
        verifies && !isLast(site, file) ? [`${file.names.api('verify')}()`] : [],
      ),
  };
  return site;
}

export const when: Rule = (file) =>
  file.calls.flatMap((path): Site[] => {
    const [dialect, name] = [dialectOf(path), libraryName(path)];
    if (!dialect && (name === undefined || name.startsWith('when'))) return [];
    file.claim(path);
    return [dialect ? siteOf(path, dialect, file) : siteOfAll(path, name as string, file)];
  });
