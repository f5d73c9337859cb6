import type { NodePath, types as T } from '@babel/core';
import { REPLACES } from '../runner-names';
import { bare, isCall, isMember, staticKey } from '../syntax';

const MOST_ALIASES = 4;

/** The name that a function had where it was first read. */
function firstName(written: T.Node, scope: NodePath['scope'], depth = 0): string | undefined {
  const node = bare(written);
  if (isMember(node)) return staticKey(node);
  if (isCall(node)) {
    const callee = bare(node.callee);
    const isBound = isMember(callee) && staticKey(callee) === 'bind';
    return isBound ? firstName(callee.object, scope, depth) : undefined;
  }
  if (node.type !== 'Identifier') return undefined;
  const bound = depth < MOST_ALIASES ? scope.getBinding(node.name)?.path : undefined;
  if (bound?.isImportSpecifier()) return firstName(bound.node.imported, scope, MOST_ALIASES);
  if (!bound?.isVariableDeclarator() || !bound.node.init) return node.name;
  const { id, init } = bound.node;
  if (id.type !== 'ObjectPattern') return firstName(init, bound.scope, depth + 1) ?? node.name;
  const property = id.properties.find(
    (each): each is T.ObjectProperty =>
      each.type === 'ObjectProperty' && (each.value as T.Identifier).name === node.name,
  );
  return property && staticKey(property);
}

/** Whether a call is `jest.spyOn(...)` or its like, under any alias. */
export function replacesFunctions(call: NodePath<T.CallExpression>): boolean {
  return REPLACES.test(firstName(call.node.callee, call.scope) ?? '');
}
