// After a statement that may jump, such as `if (done) return`, V8 counts what follows only up to the
// next branch. From there on it gives the count of the whole block. So a seam's branch would make
// code that never ran look covered. In a function of its own, it ends no count.

import type { types as T } from '@babel/core';
import { t } from '../../babel-api';
import { contains, replaceChildren } from '../../walk';

const suspends = ({ type }: T.Node): boolean =>
  type === 'AwaitExpression' || type === 'YieldExpression';

/** Moves each branch that is not among the `written` nodes into an arrow that is called on the spot. */
export function quietBranches(node: T.Node, written: ReadonlySet<T.Node>): T.Node {
  const isAdded = !written.has(node);
  // A definition seam stands first in its function, where both counts are the same.
  if (isAdded && node.type === 'IfStatement') return node;
  const branches = node.type === 'ConditionalExpression' || node.type === 'LogicalExpression';
  if (!isAdded || !branches || contains(node, suspends))
    return replaceChildren(node, (child) => quietBranches(child, written));
  return Object.assign(t.callExpression(t.arrowFunctionExpression([], node), []), {
    loc: node.loc,
  });
}
