// jest-when, vitest-when, `vi.when` and `whenCalledWith` become `given`.

import type { NodePath } from '@babel/core';
import { answerOf, argumentText, outcomeOf, stubLine, type Outcome } from '../source/chains';
import { keyOfValue } from '../source/doubles';
import { statementOf } from '../source/edits';
import { makePatterns } from '../source/patterns';
import { codeIn, isDiscarded } from '../source/running';
import type { Site } from '../source/site';
import { argumentsOf, bindingOf, callOn, child, importedFrom, printed } from '../source/syntax';
import { methodOf, originOf, receiverOf, runnerMethod, startOf } from '../source/syntax';
import {
  isNamed,
  nameOf,
  needsReplacing,
  NO_NAME,
  sitesLike,
  staysWithModule,
  stubbed,
} from '../source/targets';
import type { Rule, TestFile } from '../source/test-file';

const VERBS: Record<string, Outcome['verb']> = {
  thenReturn: 'returns',
  thenResolve: 'resolves',
  thenReject: 'rejects',
  thenThrow: 'throws',
  thenDo: 'does',
  defaultReturnValue: 'returns',
  defaultResolvedValue: 'resolves',
  defaultRejectedValue: 'rejects',
  defaultImplementation: 'does',
};

/** An outcome, and the `calledWith` that it is for. */
type Branch = Outcome & { condition: NodePath | undefined };

/** What a call takes from jest-when or vitest-when. */
function libraryName(call: NodePath): string | undefined {
  const origin = originOf(child(call, 'callee'));
  return /^(?:jest|vitest)-when$/.test(origin?.module ?? '') ? origin?.keys.join('.') : undefined;
}

function readChain(
  start: NodePath,
  file: TestFile,
): { branches: Branch[]; last: NodePath; stays?: string } {
  const branches: Branch[] = [];
  let [last, stays] = [start, undefined as string | undefined];
  let condition = methodOf(start) === 'whenCalledWith' ? start : undefined;
  for (let link = callOn(start); link; link = callOn(link)) {
    file.claim((last = link));
    const method = methodOf(link) ?? '';
    const [value, option] = argumentsOf(link);
    const verb = VERBS[method.replace(/Once$/, '')];
    const outcome =
      outcomeOf(link) ?? (verb && { verb, isOnce: /Once$/.test(method), call: link, value });
    if (method === 'calledWith') condition = link;
    else if (!outcome || option) stays ??= `${method} has no equal as it is written here`;
    else
      branches.push({
        ...outcome,
        condition: method.startsWith('default') ? undefined : condition,
      });
  }
  return { branches, last, ...(stays && { stays }) };
}

/** The earlier stubs of one test that would hide this one, since our first match wins. */
function hiding(site: Site, isLatestFirst: boolean, file: TestFile): Site[] {
  const [block] = file.blocks.placesOf(site.path);
  const hasMatcher = ({ path }: Site): boolean => /\bexpect\./.test(printed(statementOf(path)));
  const like = new Set(sitesLike(site, file));
  return file
    .groupOf(site)
    .filter(
      (each) => startOf(each.path) < startOf(site.path) && (like.has(each) || each.kind === 'fn'),
    )
    .filter((each) => file.blocks.placesOf(each.path)[0] === block)
    .filter(
      (each) =>
        each.answer ??
        (isLatestFirst && each.isConditional && (hasMatcher(each) || hasMatcher(site))),
    );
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

function siteOf(path: NodePath, file: TestFile): Site {
  const isMethod = methodOf(path) === 'whenCalledWith';
  const [subject = path, options] = isMethod ? [receiverOf(path)] : argumentsOf(path);
  const isLatestFirst =
    isMethod || importedFrom(bindingOf(child(path, 'callee'))) === 'vitest-when';
  const { branches, last, ...chain } = readChain(path, file);
  const general = branches.filter(({ condition }) => !condition);
  const conditions = new Set(branches.flatMap(({ condition }) => condition ?? []));
  let stays = chain.stays ?? (isNamed(subject) ? undefined : NO_NAME);
  if (options) stays ??= 'its options have no equal';
  if (!isDiscarded(last, file)) stays ??= 'what it gives is used as a value';
  if (
    [...conditions].some((call) =>
      argumentsOf(call).some((each) => each.isCallExpression() && libraryName(each)?.includes('.')),
    )
  )
    stays ??= 'a pattern covers one argument, and this matcher covers all';

  const lineOf = (branch: Branch, place: NodePath): string => {
    const { condition } = branch;
    const on = stubbed(subject, file);
    const head = (isLoose: boolean): string => {
      const name = isLoose ? `(${nameOf(subject, file)} as any)` : nameOf(subject, file);
      return `${file.names.api('given')}(${name}(${argumentText(condition as NodePath, place.node, file)}))`;
    };
    return stubLine(branch, condition ? { ...on, head } : on, place.node, file);
  };
  const site: Site = {
    kind: 'stub',
    path,
    key: keyOfValue(subject),
    subject,
    stays,
    answer: answerOf(general, stubbed(subject, file), file),
    isConditional: conditions.size > 0,
    stubs: (place) => ({
      general: general.map((each) => lineOf(each, place)),
      conditional: branches.filter(({ condition }) => condition).map((each) => lineOf(each, place)),
    }),
    mustStay() {
      if (file.calls.some((call) => libraryName(call) === 'verifyAllWhenMocksCalled'))
        return 'verifyAllWhenMocksCalled checks it. Write expectCall in its place';
      if (needsReplacing(site, file))
        return "a package may call this function of Node's, and given answers only the project's calls";
      const isHidden =
        site.isConditional &&
        !hiding(site, isLatestFirst, file).every((each) => canMove(each, site, file));
      return isHidden
        ? 'an earlier stub would hide it, since our first match wins'
        : staysWithModule(site, file);
    },
    rewrite() {
      for (const condition of conditions) makePatterns(condition, file);
      const place = statementOf(last);
      const later = sitesLike(site, file).filter(
        (each) =>
          each.isConditional &&
          statementOf(each.path).parent === place.parent &&
          startOf(each.path) > startOf(path),
      );
      const hidden = site.isConditional ? hiding(site, isLatestFirst, file) : [];
      // The last of the stubs that an earlier one would hide takes it along.
      const taken = hidden.filter(
        (each) => !later.some((one) => hiding(one, isLatestFirst, file).includes(each)),
      );
      for (const each of taken) file.edits.rewrite(each.path, () => [], 2);
      file.edits.rewrite(last, () => {
        const own = [site, ...taken.toReversed()].flatMap((each) => each.stubs?.(place) ?? []);
        return [
          ...own.flatMap((each) => each.conditional),
          ...own.toReversed().flatMap((each) => each.general),
        ];
      });
    },
  };
  return site;
}

export const when: Rule = (file) =>
  file.calls.flatMap((path): Site[] => {
    const name = libraryName(path);
    const isStart =
      name === 'when'
        ? path.listKey !== 'arguments'
        : methodOf(path) === 'whenCalledWith' || runnerMethod(path) === 'when';
    if (!isStart && (name === undefined || name.startsWith('when'))) return [];
    file.claim(path);
    if (isStart) return [siteOf(path, file)];
    const site: Site = {
      kind: 'clear',
      path,
      stays:
        name === 'resetAllWhenMocks' && isDiscarded(path, file) ? undefined : 'it has no equal',
      mustStay: () =>
        file.sites.some((each) => each.isConditional && each.stays)
          ? 'some of its stubs stay'
          : undefined,
      rewrite: () => file.edits.rewrite(path, () => []),
    };
    return [site];
  });
