// `partial(...)` is a pattern, except where its value goes into a stub's answer. There it is only a
// typed way to write part of an object.

import type { NodePath, types as T } from '@babel/core';
import { chainOf, isCall, isWrapper } from '../syntax';
import { answersOf } from './outcome';
import type { Use } from './usage';
import type { Reference } from './imports';

/** The names that take plain values, and how many arguments come before those. */
const TAKES_VALUES = new Map([
  ...['mockOf', 'spyOf'].map((name) => [name, 0] as const),
  ...['override', 'stubWith', 'mockModule'].map((name) => [name, 1] as const),
]);

/** The places where a name that is bound to the value is read. */
function readsOf(id: T.Node | null | undefined, at: NodePath): NodePath[] {
  return id?.type === 'Identifier' ? (at.scope.getBinding(id.name)?.referencePaths ?? []) : [];
}

/** The expressions that hold, or give, the value of this one. */
function holdersOf(path: NodePath): NodePath[] {
  const { key, parent, parentPath } = path;
  if (path.isFunctionDeclaration()) return readsOf(path.node.id, path.parentPath);
  if (!parentPath) return [];
  if (isWrapper(parent)) return [parentPath];
  switch (parent.type) {
    case 'VariableDeclarator':
      return readsOf(parent.id, parentPath);
    case 'AssignmentExpression':
      return key === 'right' ? readsOf(parent.left, parentPath) : [];
    case 'ReturnStatement':
      return [path.getFunctionParent() ?? []].flat();
    case 'CallExpression': {
      const callee = chainOf(parent.callee);
      const isPromised = callee?.keys.join() === 'resolve';
      return key === 'callee' || isPromised ? [parentPath] : [];
    }
    case 'ConditionalExpression':
      return key === 'test' ? [] : [parentPath];
    case 'MemberExpression':
      return key === 'object' ? [parentPath] : [];
    default:
      return /^(?:(?:Array|Object|Logical|Await|ArrowFunction)Expression|ObjectProperty|SpreadElement)$/.test(
        parent.type,
      )
        ? [parentPath]
        : [];
  }
}

/** The uses of `partial` that give a result. */
export function partialResults(references: readonly Reference[], uses: readonly Use[]): Use[] {
  const partials = uses.filter(({ name }) => name === 'partial');
  if (partials.length === 0) return [];
  const values = new Set<T.Node>([
    ...uses.flatMap(({ name, call }) => answersOf(name, call)),
    ...references.flatMap(({ name, path: { parent, key } }) =>
      TAKES_VALUES.has(name) && key === 'callee' && isCall(parent)
        ? parent.arguments.slice(TAKES_VALUES.get(name))
        : [],
    ),
  ]);
  const outer = new Map(partials.map(({ call, args }) => [args[0]?.node, call]));
  return partials.filter(({ call }) => {
    // The set grows as it is read.
    const reached = new Set<NodePath>([call]);
    for (const path of reached) {
      if (values.has(path.node)) return true;
      const enclosing = outer.get(path.node);
      for (const holder of enclosing ? [enclosing] : holdersOf(path)) reached.add(holder);
    }
    return false;
  });
}
