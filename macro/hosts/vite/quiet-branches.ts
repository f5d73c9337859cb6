// After a statement that may jump, such as `if (done) return`, V8 counts what follows only up to the
// next branch. From there on it gives the count of the whole block. So a seam's branch would make
// code that never ran look covered. In a function of its own, it ends no count.

import type { types as T } from '@babel/core';
import { t } from '../../babel-api';
import { contains, replaceChildren } from '../../walk';

const suspends = ({ type }: T.Node): boolean =>
  type === 'AwaitExpression' || type === 'YieldExpression';

const isFunction = (node: T.Node): boolean => t.isFunction(node);

/**
 * After a `for (let ...;;)` that holds a function, V8 gives what follows the count of the loop's body.
 * Where only seams put one there, a block around the loop starts a true count.
 */
function isMiscounted(node: T.Node, written: ReadonlySet<T.Node>): boolean {
  if (node.type === 'LabeledStatement') return isMiscounted(node.body, written);
  if (node.type !== 'ForStatement' || !contains(node, isFunction)) return false;
  return !contains(node, (part) => isFunction(part) && written.has(part));
}

/** Moves each branch that is not among the `written` nodes into an arrow that is called on the spot. */
export function quietBranches(node: T.Node, written: ReadonlySet<T.Node>): T.Node {
  const isAdded = !written.has(node);
  // A definition seam stands first in its function, where both counts are the same.
  if (isAdded && node.type === 'IfStatement') return node;
  const branches = node.type === 'ConditionalExpression' || node.type === 'LogicalExpression';
  if (!isAdded || !branches || contains(node, suspends))
    return replaceChildren(node, (child) => {
      const quiet = quietBranches(child, written);
      const needsBlock = node.type !== 'LabeledStatement' && isMiscounted(quiet, written);
      return needsBlock ? t.blockStatement([quiet as T.Statement], []) : quiet;
    });
  return Object.assign(t.callExpression(t.arrowFunctionExpression([], node), []), {
    loc: node.loc,
  });
}
