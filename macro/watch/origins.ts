// Watching starts where a name is bound, but its value may have had calls before that.

import type { types as T } from '@babel/core';
import type { Chain } from '../syntax';
import { bare, chainOf, staticKey } from '../syntax';
import type { Binding } from './placement';

/** An earlier name of a function. */
interface Origin {
  readonly chain: Chain;
  /** It is the method of the class that the object was made from, whose constructor may call it. */
  readonly isOfClass: boolean;
}

/** The keys that lead from a destructured value to the name. */
function keysTo(pattern: T.Node, name: string): string[] | undefined {
  if (pattern.type === 'Identifier') return pattern.name === name ? [] : undefined;
  if (pattern.type !== 'ObjectPattern') return undefined;
  for (const property of pattern.properties) {
    const key = property.type === 'ObjectProperty' ? staticKey(property) : undefined;
    const rest = key === undefined ? undefined : keysTo((property as T.ObjectProperty).value, name);
    if (rest) return [key as string, ...rest];
  }
  return undefined;
}

/**
 * What `name.keys` was called before `bound` gave the name its value. After `const repo = app.repo`,
 * `repo.save` was `app.repo.save`. After `repo = new Repo()`, it was `Repo.prototype.save`.
 */
export function originOfAlias(
  bound: T.Node,
  { identifier: { name } }: Binding,
  keys: readonly string[],
): Origin | undefined {
  let pair: [T.Node, T.Node | null | undefined] | undefined;
  if (bound.type === 'VariableDeclarator') pair = [bound.id, bound.init];
  else if (bound.type === 'AssignmentExpression') pair = [bound.left, bound.right];
  const between = pair && keysTo(pair[0], name);
  const value = pair?.[1] && bare(pair[1]);
  if (!between || !value) return undefined;
  const isOfClass = value.type === 'NewExpression';
  const from = chainOf(isOfClass ? value.callee : value);
  const rest = [...between, ...keys];
  if (from?.root.type !== 'Identifier' || (isOfClass && rest.length !== 1)) return undefined;
  const all = [...from.keys, ...(isOfClass ? ['prototype'] : []), ...rest];
  return all.length > 0 ? { chain: { root: from.root, keys: all }, isOfClass } : undefined;
}
