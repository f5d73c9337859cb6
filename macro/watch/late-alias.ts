import type { NodePath, types as T } from '@babel/core';
import { bare, isCall, isFunctionLiteral, rootOf } from '../syntax';
import { contains } from '../walk';
import type { Binding } from './placement';

function isExpectChain(node: T.Node): boolean {
  const root = isCall(node) ? rootOf(node.callee) : undefined;
  return (
    root !== undefined &&
    (root.type === 'Identifier' ? root.name === 'expect' : isExpectChain(root))
  );
}

const mayRunCode = (node: T.Node): boolean =>
  isCall(node) ||
  ['NewExpression', 'AwaitExpression', 'TaggedTemplateExpression'].includes(node.type);

/** Whether a name takes its value from code that may have called that value's functions already. */
export function isBoundByCall(binding: Binding | undefined): boolean {
  return (binding ? [binding.path, ...binding.constantViolations] : []).some(({ node }) => {
    const value =
      node.type === 'VariableDeclarator'
        ? node.init
        : node.type === 'AssignmentExpression' && node.right;
    return value ? mayRunCode(rootOf(value)) : false;
  });
}

/** Whether some code between two offsets of a function may run the code under test. */
export function actsBetween(
  fn: NodePath<T.Function>,
  from: number,
  to: number,
  macroCalls: ReadonlySet<T.Node>,
): boolean {
  return contains(
    fn.node.body,
    (node) =>
      mayRunCode(node) &&
      (node.start ?? -1) >= from &&
      (node.end ?? Infinity) <= to &&
      !macroCalls.has(node) &&
      !isExpectChain(node),
    (node) => macroCalls.has(node) || (node.start ?? 0) > to || (node.end ?? Infinity) < from,
  );
}

/**
 * Whether a name is bound too late for watching it to mean anything: it takes a value that existed
 * already, and nothing runs between there and the assertion. A helper's parameter is one case, and
 * `act(); const repo = app.repo; refuteCalled(repo.save)` another. Such a name is left unwatched, so
 * that the assertion asks for `spy` and does not pass on no evidence.
 *
 * @param bound The declarator, assignment or parameter.
 * @param macroCalls The macro's own calls, which run none of the code under test.
 */
export function isLateAlias(
  bound: NodePath,
  assertion: NodePath,
  macroCalls: ReadonlySet<T.Node>,
): boolean {
  const fn = bound.getFunctionParent();
  if (!fn) return false;
  const { node } = bound;
  const { start, end } = node;
  if (actsBetween(fn, end ?? 0, assertion.node.start ?? 0, macroCalls)) return false;
  if (bound.listKey === 'params') return true;
  if (assertion.getFunctionParent() !== fn) return false;

  const value =
    node.type === 'VariableDeclarator' ? node.init : (node as T.AssignmentExpression).right;
  const made = value ? bare(value) : undefined;
  const isFresh =
    made && (isFunctionLiteral(made) || /^(?:New|Object|Class)Expression$/.test(made.type));
  const isLoopVariable = bound.parentPath?.key === 'left';
  return (
    (isLoopVariable || (made !== undefined && !isFresh)) &&
    actsBetween(fn, 0, start ?? 0, macroCalls)
  );
}
