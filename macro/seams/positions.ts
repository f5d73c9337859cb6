// The places in the syntax where a value is handed on.

import type { types as T } from '@babel/core';
import { isWrapper } from '../syntax';

/** Gives the node that takes the place of an expression. */
export type Replace = (node: T.Expression) => T.Expression;

/** Replaces each part of an expression that may be its value: both sides of `a ?? b`, and so on. */
export function replaceOutcomes<Node extends T.Node>(value: Node, replace: Replace): Node {
  const node: T.Node = value;
  if (isWrapper(node)) node.expression = replaceOutcomes(node.expression, replace);
  else if (node.type === 'LogicalExpression') {
    // What `a && b` gives in place of `b` is no function.
    if (node.operator !== '&&') node.left = replaceOutcomes(node.left, replace);
    node.right = replaceOutcomes(node.right, replace);
  } else if (node.type === 'ConditionalExpression') {
    node.consequent = replaceOutcomes(node.consequent, replace);
    node.alternate = replaceOutcomes(node.alternate, replace);
  } else if (node.type === 'SequenceExpression') {
    node.expressions.push(replaceOutcomes(node.expressions.pop() as T.Expression, replace));
  } else return replace(node as T.Expression) as Node;
  return value;
}

/** The parts of an expression that may be its value. */
export function outcomesOf(value: T.Node): T.Expression[] {
  const outcomes: T.Expression[] = [];
  replaceOutcomes(value, (node) => (outcomes.push(node), node));
  return outcomes;
}

/** By node type, the key of the child or children whose value goes where no name of the file follows it. */
export const HANDED_ON: Partial<Record<T.Node['type'], string>> = {
  ArrayExpression: 'elements',
  ArrowFunctionExpression: 'body',
  AssignmentExpression: 'right',
  CallExpression: 'arguments',
  ClassDeclaration: 'superClass',
  ClassExpression: 'superClass',
  ClassPrivateProperty: 'value',
  ClassProperty: 'value',
  JSXExpressionContainer: 'expression',
  NewExpression: 'arguments',
  OptionalCallExpression: 'arguments',
  ReturnStatement: 'argument',
  YieldExpression: 'argument',
};
