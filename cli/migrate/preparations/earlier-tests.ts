// A count or a `.not` on a mock that nothing clears also judged the tests before it. Each of those gets
// a check of its own, and then the mock can be cleared between tests with nothing lost.

import type { NodePath } from '@babel/core';
import type { Block } from '../source/blocks';
import { testsCountedBy } from '../source/counted';
import { codeIn } from '../source/running';
import type { Site } from '../source/site';
import { statementOf, topLevelOf } from '../source/statements';
import {
  argumentsOf,
  child,
  children,
  isCall,
  meansSameAt,
  methodOf,
  printed,
} from '../source/syntax';
import { receiverOf } from '../source/syntax';
import { sitesLike } from '../source/targets';
import type { Preparation, TestFile } from '../source/test-file';

/** Beyond this many, the added lines would drown the file's own. */
const MOST_ADDED = 12;

/** The statement that a test ends with, if another can follow it and run after all of its work. */
function endOf({ body }: Block): NodePath | undefined {
  const block =
    body.isFunction() && !/^done$/.test(printed(child(body, 'params.0'))) && child(body, 'body');
  const last = block && block.isBlockStatement() ? children(block, 'body').at(-1) : undefined;
  return last?.isReturnStatement() ? undefined : last;
}

/** The check that an earlier test needs: none if it has one, and `undefined` if none can be written. */
function checkFor(site: Site, test: Block, file: TestFile): string[] | undefined {
  const { edits, blocks } = file;
  const [end, subject] = [endOf(test), site.subject as NodePath];
  const own = sitesLike(site, file).filter(
    (each) => each.kind === 'check' && blocks.placesOf(each.path).includes(test),
  );
  const isNegated = ({ path }: Site): boolean =>
    isCall(path) && /\.not$/.test(printed(receiverOf(path)));
  const isOfNone = (each: Site): boolean =>
    isNegated(each)
      ? /Called$/.test(methodOf(each.path) ?? '')
      : /Times$/.test(methodOf(each.path) ?? '') && printed(argumentsOf(each.path)[0]) === '0';
  if (own.some(isOfNone)) return [];
  if (!end) return undefined;
  if (isNegated(site) && /With$/.test(methodOf(site.path) ?? ''))
    return meansSameAt(site.path, end) ? [edits.moved(site.path.node, end.node)] : undefined;
  // A test that checks its calls has some, and then a later count is a sum.
  if (!own.every(isNegated)) return undefined;
  const line = `expect(${edits.text(subject)}).not.toHaveBeenCalled()`;
  return meansSameAt(subject, end) ? [line] : undefined;
}

export const earlierTests: Preparation = (file) => {
  const { sites, edits, names, blocks } = file;
  const counted = (site: Site): Block[] =>
    site.isUpperBound && site.stays ? testsCountedBy(site, file) : [];
  const first = sites.find((site) => counted(site).length > 0);
  if (!first) return;
  const runsCode = (test: Block): boolean =>
    [test, ...blocks.hooksOf(test.parent, 'beforeEach')].some(
      (each) => codeIn(each, file).length > 0,
    );
  const added = new Map<Block, Set<string>>();
  for (const site of file.groupOf(first)) {
    for (const test of counted(site).filter(runsCode)) {
      const lines = checkFor(site, test, file);
      // `expect.assertions` would count the new check.
      if (!lines || (lines[0] && /expect\.assertions/.test(printed(test.body)))) return;
      if (lines[0]) added.set(test, (added.get(test) ?? new Set<string>()).add(lines[0]));
    }
  }
  const subject = first.subject as NodePath;
  const [test] = counted(first) as [Block];
  const suites = test.body.getAncestry().filter((each) => each.isStatement() && each.inList);
  const place = suites.findLast((each) => meansSameAt(subject, each)) ?? topLevelOf(test.body);
  if (added.size > MOST_ADDED || !meansSameAt(subject, place)) return;
  for (const [each, lines] of added) edits.add('after', endOf(each) as NodePath, () => [...lines]);
  const clear = edits.block([edits.ended(`${edits.text(subject)}.mockClear()`)], place.node);
  edits.add('before', statementOf(place), () => [`${names.runner('afterEach')}(() => ${clear})`]);
};
