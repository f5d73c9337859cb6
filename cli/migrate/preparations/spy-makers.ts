// A function that gives its spy stops doing so. Its callers spy again, which gives them the same spy.

import type { NodePath } from '@babel/core';
import { isName, variableOf } from '../source/aliases';
import { chainFrom } from '../source/chains';
import { statementOf } from '../source/statements';
import { argumentsOf, child, meansSameAt, usesOfFunction, wrapped } from '../source/syntax';
import type { Preparation } from '../source/test-file';

/** The function that ends by giving an expression. */
function functionGiving(value: NodePath): NodePath | undefined {
  const [fn, parent] = [value.getFunctionParent(), value.parentPath];
  const isLast = parent?.isReturnStatement() && parent.parentPath.parentPath === fn;
  return fn && !fn.node.async && (isLast || parent === fn) ? fn : undefined;
}

export const spyMakers: Preparation = ({ sites, edits }) => {
  for (const { kind, stays, path } of sites) {
    const { whole } = chainFrom(path);
    const fn = kind === 'spy' && stays ? functionGiving(whole) : undefined;
    const uses = fn && usesOfFunction(fn);
    if (!fn || !uses?.every(({ key }) => key === 'callee')) continue;
    const kept = uses
      .map(({ parentPath }) => wrapped(parentPath as NodePath))
      .filter(({ parentPath }) => !parentPath?.isExpressionStatement());
    const names = argumentsOf(path);
    const canName = (call: NodePath): boolean =>
      variableOf(call) !== undefined &&
      statementOf(call).isStatement() &&
      names.every((each) => each.isLiteral() || (isName(each) && meansSameAt(each, call)));
    if (kept.length === 0 || !kept.every(canName)) continue;
    const again = edits.text(path);
    for (const call of kept) {
      const text = edits.moved(call.node, statementOf(call).node);
      edits.add('before', call, () => [text]);
      edits.replace(call.node, () => again);
    }
    const type = child(fn, 'returnType');
    if (type.node) edits.replace(type.node, () => ': void');
    const made = edits.moved(whole.node, statementOf(whole).node);
    if (whole.key === 'argument') edits.rewrite(whole, () => [made]);
  }
};
