// Code that a pattern runs may turn one of the runner's matchers into text, which no call would match.

import type { types as T } from '@babel/core';
import { t } from '../babel-api';
import { chainOf } from '../syntax';
import { contains, replaceChildren } from '../walk';
import type { Expansion } from './expansion';

/** The name of the matcher that a node makes, such as `expect.any`. */
function matcherName(node: T.Node): string | undefined {
  const chain = node.type === 'CallExpression' ? chainOf(node.callee) : undefined;
  const isMatcher = chain?.keys.length && t.isIdentifier(chain.root, { name: 'expect' });
  return isMatcher ? `expect.${chain.keys.join('.')}(...)` : undefined;
}

/** Guards each matcher that lies inside an expression, and outside its functions. */
export function guardMatchers(node: T.Node, expansion: Expansion): void {
  const isInner = (each: T.Node): boolean => each !== node && matcherName(each) !== undefined;
  if (t.isFunction(node) || !contains(node, isInner, t.isFunction)) return;
  replaceChildren(node, (child) => {
    guardMatchers(child, expansion);
    const name = matcherName(child);
    return name ? expansion.call('neverText', child, name) : child;
  });
}
