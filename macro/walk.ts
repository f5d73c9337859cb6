import type { types as T } from '@babel/core';
import { t } from './babel-api';
import { isMember } from './syntax';

/**
 * Visits a tree's nodes, parents first, and skips the children of one for which `visit` returns
 * false. It makes no paths or scopes, which are most of what Babel's own traversal costs.
 */
export function walk(node: T.Node, visit: (node: T.Node) => boolean | undefined): void {
  if (visit(node) === false) return;
  for (const key of t.VISITOR_KEYS[node.type] ?? []) {
    const child = (
      node as unknown as Record<string, T.Node | (T.Node | null)[] | null | undefined>
    )[key];
    if (Array.isArray(child)) {
      for (const item of child) if (item) walk(item, visit);
    } else if (child) walk(child, visit);
  }
}

/** Puts what `replace` gives in the place of each of a node's children, and returns the node. */
export function replaceChildren(
  node: T.Node,
  replace: (child: T.Node, key: string) => T.Node,
): T.Node {
  const children = node as unknown as Record<string, T.Node | (T.Node | null)[] | null | undefined>;
  for (const key of t.VISITOR_KEYS[node.type] ?? []) {
    const child = children[key];
    if (Array.isArray(child)) children[key] = child.map((item) => item && replace(item, key));
    else if (child) children[key] = replace(child, key);
  }
  return node;
}

/** Whether some node of a tree passes `test`, leaving out what lies inside the nodes that `skips` picks. */
export function contains(
  root: T.Node,
  test: (node: T.Node) => boolean,
  skips?: (node: T.Node) => boolean,
): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= test(node);
    return !found && (node === root || !skips?.(node));
  });
  return found;
}

/** Whether a tree has one of `names` as a variable: in `a.b` and `{ b: 1 }`, `b` is only a key. */
export function mentions(
  root: T.Node,
  names: ReadonlySet<string>,
  skips?: (node: T.Node) => boolean,
): boolean {
  const keys = new Set<T.Node>();
  const isUse = (node: T.Node): boolean => {
    if (isMember(node) && !node.computed) keys.add(node.property);
    else if (node.type === 'ObjectProperty' && !node.computed && !node.shorthand)
      keys.add(node.key);
    return node.type === 'Identifier' && names.has(node.name) && !keys.has(node);
  };
  return contains(root, isUse, skips);
}

const READS_ARGUMENTS = new Set(['arguments', 'eval']);

/** Whether a function's own code reads `arguments`, or could through `eval`. */
export function usesArguments(fn: T.Function): boolean {
  const hasItsOwn = (node: T.Node): boolean =>
    t.isFunction(node) && node.type !== 'ArrowFunctionExpression';
  return mentions(fn, READS_ARGUMENTS, hasItsOwn);
}

/** A function's parameters, without TypeScript's `this`. */
export function realParameters({ params }: T.Function): T.Function['params'] {
  return params.filter((param) => param.type !== 'Identifier' || param.name !== 'this');
}

/** How many arguments a function can see. */
export function visibleArguments(fn: T.Function): number {
  const params = realParameters(fn);
  if (params.at(-1)?.type === 'RestElement') return Infinity;
  return fn.type !== 'ArrowFunctionExpression' && usesArguments(fn) ? Infinity : params.length;
}
