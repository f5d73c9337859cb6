// The statements that an expression is in.

import type { NodePath } from '@babel/core';

/** The statement, or the body of an arrow function, that an expression is evaluated in. */
export const statementOf = (path: NodePath): NodePath =>
  path.find(
    (each) =>
      (each.isStatement() && !each.parentPath.isExportDeclaration()) ||
      (each.key === 'body' && each.parentPath?.isArrowFunctionExpression() === true),
  ) as NodePath;

/** The statement of the file's top level that holds a node. */
export const topLevelOf = (path: NodePath): NodePath =>
  path.find(({ parentPath }) => parentPath?.isProgram() === true) as NodePath;

/** Whether a statement can go beside an expression. In a class's field or a parameter, none can. */
export function hasRoomBeside(path: NodePath): boolean {
  const scope = path.find((each) => each.isStatement() || each.isFunction() || each.isClassBody());
  return !scope?.isClassBody() && !(scope?.isFunction() && statementOf(path).parent !== scope.node);
}
