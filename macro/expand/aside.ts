// Calls that a test makes to work out a pattern or an outcome are not the code's.

import type { NodePath, types as T } from '@babel/core';
import { t } from '../babel-api';
import { isCall, isMember, wrappedPath } from '../syntax';
import { contains } from '../walk';
import type { Expansion } from './expansion';

const isDeferred = (node: T.Node): boolean => t.isFunction(node);

/** Whether an expression waits, so that it cannot be moved into a function. */
function waits(root: T.Node): boolean {
  const isPause = (node: T.Node): boolean =>
    node.type === 'AwaitExpression' || node.type === 'YieldExpression';
  return !isDeferred(root) && (isPause(root) || contains(root, isPause, isDeferred));
}

function makesCalls(root: T.Node, expansion: Expansion): boolean {
  const isUsers = (node: T.Node): boolean =>
    node.type === 'NewExpression' ||
    node.type === 'TaggedTemplateExpression' ||
    (isCall(node) && !expansion.isRuntime(node.callee));
  return !isDeferred(root) && (isUsers(root) || contains(root, isUsers, isDeferred));
}

/** Whether a child is used as a place, to call or to assign to, and not for its value. */
const isReference = ({ type }: T.Node, key: string): boolean =>
  key === 'callee' || key === 'tag' || (key === 'left' && type === 'AssignmentExpression');

/** The expression, with the calls that it makes set aside. */
export function aside<Node extends T.Node>(node: Node, expansion: Expansion): Node | T.Expression {
  if (!makesCalls(node, expansion)) return node;
  const wrap = (body: T.Expression, ...params: T.Identifier[]): T.Expression =>
    t.arrowFunctionExpression(params, body);
  const whole: T.Node = node;
  if (t.isExpression(whole) && !waits(whole)) return expansion.call('aside', wrap(whole));
  if (
    (whole.type === 'CallExpression' || whole.type === 'NewExpression') &&
    !expansion.isRuntime(whole.callee)
  ) {
    // Its callee must keep its receiver, so only arguments are set aside on their own.
    if (!waits(whole.callee) && whole.callee.type !== 'Import' && whole.callee.type !== 'Super') {
      const args = expansion.file.scope.generateUidIdentifier('args');
      const list = aside(t.arrayExpression(whole.arguments as T.Expression[]), expansion);
      const call = { ...whole, arguments: [t.spreadElement(t.cloneNode(args))] };
      return expansion.call('asideWith', list, wrap(call, args));
    }
  }
  const fields = whole as unknown as Record<string, T.Node | (T.Node | null)[] | null | undefined>;
  for (const key of t.VISITOR_KEYS[whole.type] ?? []) {
    const child = fields[key];
    if (Array.isArray(child)) fields[key] = child.map((each) => each && aside(each, expansion));
    else if (child && (waits(child) || !isReference(whole, key)))
      fields[key] = aside(child, expansion);
  }
  return node;
}

/** Sets aside the calls in the outcome that follows a stub. True if there are any: the stub must then wait for them. */
export function setOutcomeAside(stub: NodePath, expansion: Expansion): boolean {
  const member = wrappedPath(stub);
  if (member.key !== 'object' || !isMember(member.parent)) return false;
  const { key, parent: outcome } = wrappedPath(member.parentPath as NodePath);
  if (key !== 'callee' || !isCall(outcome)) return false;
  if (!outcome.arguments.some((arg) => makesCalls(arg, expansion))) return false;
  outcome.arguments = outcome.arguments.map((arg) => aside(arg, expansion));
  return true;
}
