// For a target that has no async functions, Babel and SWC make `_load = _asyncToGenerator(...)`, and
// leave `function load() { return _load.apply(this, arguments); }` in the function's place.

import type { types as T } from '@babel/core';
import { bare, isCall, isMember, rootOf, staticKey } from '../syntax';

const HELPER = /^_?async_?to_?generator\d*$/i;

function nameAtRoot(callee: T.Node): string {
  const node = bare(callee);
  const last = node.type === 'SequenceExpression' ? node.expressions.at(-1) : undefined;
  const root = rootOf(last ?? node);
  return root.type === 'Identifier' ? root.name : '';
}

/** The name that a declarator or an assignment gives to such a helper's result, if it does. */
export function loweredName(node: T.Node): string | undefined {
  const [name, value] =
    node.type === 'VariableDeclarator'
      ? [node.id, node.init]
      : node.type === 'AssignmentExpression'
        ? [node.left, node.right]
        : [];
  if (name?.type !== 'Identifier' || !value || !isCall(value)) return undefined;
  return HELPER.test(nameAtRoot(value.callee)) ? name.name : undefined;
}

/** Whether all that a function does is to pass its call on to one of these names. */
export function forwardsTo({ body }: T.Function, names: ReadonlySet<string>): boolean {
  if (names.size === 0 || body.type !== 'BlockStatement' || body.body.length !== 1) return false;
  const [only] = body.body;
  const call = only?.type === 'ReturnStatement' ? only.argument : undefined;
  if (!call || !isCall(call) || !isMember(call.callee)) return false;
  return staticKey(call.callee) === 'apply' && names.has(nameAtRoot(call.callee));
}
