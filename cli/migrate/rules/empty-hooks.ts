// A hook whose statements have all gone goes too. Its comments stay.

import { isGone } from '../source/edits';
import { child, children } from '../source/syntax';
import type { TestFile } from '../source/test-file';

export function removeEmptyHooks({ blocks, edits }: TestFile): void {
  for (const { kind, body: fn } of blocks.all) {
    const call = fn.parentPath;
    if (kind === 'test' || kind === 'suite' || !fn.isFunction()) continue;
    if (!call?.parentPath?.isExpressionStatement()) continue;
    const body = child(fn, 'body');
    const isEmptied = (): boolean => {
      if (!body.isBlockStatement()) return edits.text(body) === '{}';
      const statements = children(body, 'body').filter((each) => !each.isEmptyStatement());
      return statements.length > 0 && statements.every((each) => isGone(edits.text(each)));
    };
    edits.rewrite(call, () => (isEmptied() ? [] : undefined));
  }
}
