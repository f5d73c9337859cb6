// Marks the calls that are written inside a check of an error. If one of them is refused, the test
// meant that very call, so the error is the test's to judge.

import type { NodePath, types as T } from '@babel/core';
import { t } from '../babel-api';
import { bare, isMember, rootOf, staticKey } from '../syntax';
import type { Expansion } from './expansion';

type AnyCall = T.CallExpression | T.OptionalCallExpression | T.NewExpression;

// Other tools read these calls' arguments in the source, and none is a target.
const LEFT_ALONE = ['require', 'eval', 'jest', 'vi', 'expect', 'assert'];

const marked = new WeakSet<T.Node>();

/** A copy of an expression that only reads names and keys, without its types. */
function readAgain(wrapped: T.Node): T.Expression | undefined {
  const node = bare(wrapped);
  if (node.type === 'Identifier') return t.identifier(node.name);
  if (node.type === 'ThisExpression') return t.thisExpression();
  if (node.type === 'StringLiteral' || node.type === 'NumericLiteral') return t.cloneNode(node);
  if (!isMember(node)) return undefined;
  const object = readAgain(node.object);
  const key = node.computed ? readAgain(node.property) : t.cloneNode(node.property);
  return object && key && t.memberExpression(object, key, node.computed);
}

/** Keeps what the callee starts from, as `make()` in `make().save`, in a variable that can be read again. */
function keepRoot(call: NodePath<AnyCall>): T.Expression | undefined {
  const root = rootOf(call.node.callee);
  if (!['CallExpression', 'NewExpression', 'AwaitExpression'].includes(root.type)) return undefined;
  const id = call.scope.generateUidIdentifier('callee');
  const replaceRoot = (node: T.Node, by: T.Expression): T.Expression => {
    const inner = bare(node);
    return isMember(inner) ? { ...inner, object: replaceRoot(inner.object, by) } : by;
  };
  const again = readAgain(replaceRoot(call.node.callee, id));
  if (!again) return undefined;
  // Declaring it in an arrow would give that arrow a block, and move the paths inside it.
  call.scope.getProgramParent().push({ id: t.cloneNode(id) });
  const kept = t.assignmentExpression('=', id, root as T.Expression);
  let member = bare(call.node.callee);
  while (isMember(member) && isMember(bare(member.object))) member = bare(member.object);
  if (isMember(member)) member.object = kept;
  else call.node.callee = kept;
  return again;
}

function startOf(node: T.Node): T.Node {
  const root = rootOf(node);
  return root.type === 'CallExpression' ? startOf(root.callee) : root;
}

function mark(call: NodePath<AnyCall>, expansion: Expansion): void {
  const { node } = call;
  const start = startOf(node.callee);
  // What has no place in the source is the macro's own.
  if (marked.has(node) || !start.loc) return;
  if (start.type === 'Identifier' && LEFT_ALONE.includes(start.name)) return;
  marked.add(node);
  const callee = readAgain(node.callee) ?? keepRoot(call);
  if (!callee) return;
  const isIndirect = isMember(callee) && /^(?:call|apply)$/.test(staticKey(callee) ?? '');
  const read = t.arrowFunctionExpression([], isIndirect ? callee.object : callee);
  // It adds no argument, and is the last thing to run before the call.
  node.arguments.push(t.spreadElement(expansion.call('aboutToCall', read)));
}

/** Marks each call in `code`. */
export function markWrittenCalls(code: NodePath, expansion: Expansion): void {
  const calls: NodePath<AnyCall>[] = [];
  const note = (path: NodePath): void => {
    if (path.isCallExpression() || path.isOptionalCallExpression() || path.isNewExpression())
      calls.push(path);
  };
  note(code);
  code.traverse({ enter: note });
  for (const call of calls) mark(call, expansion);
}
