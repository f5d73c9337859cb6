// An arrow has no `arguments`. A method has, and like an arrow it cannot be constructed. One that is
// called "function" also reads as a function expression, with the parameters as they were written.

import type { types as T } from '@babel/core';
import { memberOf, objectOf, t } from '../babel-api';
import { contains, replaceChildren, usesArguments } from '../walk';

type Arrow = T.ArrowFunctionExpression;

const hasOwnThis = (node: T.Node): boolean =>
  t.isFunction(node) ? node.type !== 'ArrowFunctionExpression' : node.type === 'ClassBody';

/** Whether a function's own code reads `this`. */
export function readsThis(fn: T.Function): boolean {
  return contains(fn, ({ type }) => type === 'ThisExpression' || type === 'Super', hasOwnThis);
}

/** Whether an arrow means the same as a method, once it is given the `this` around it. */
export function canBeMethod(arrow: Arrow): boolean {
  const isBound = (node: T.Node): boolean =>
    node.type === 'Super' ||
    (node.type === 'MetaProperty' && node.meta.name === 'new') ||
    (node.type === 'JSXIdentifier' && node.name === 'this');
  return !contains(arrow, isBound, hasOwnThis) && !usesArguments(arrow);
}

/** An arrow's arguments, as far as its parameters show them. Undefined if a default or a pattern hides some. */
export function listOfParameters({ params }: T.Function): T.ArrayExpression | undefined {
  const items: (T.Identifier | T.SpreadElement)[] = [];
  for (const param of params) {
    const id = param.type === 'RestElement' ? param.argument : param;
    if (id.type !== 'Identifier') return undefined;
    items.push(id === param ? t.identifier(id.name) : t.spreadElement(t.identifier(id.name)));
  }
  return t.arrayExpression(items);
}

/** Makes the arrow's code read `this` as `outer()`. False if it never reads it. */
export function passThis(arrow: Arrow, outer: T.Identifier): boolean {
  let isRead = false;
  const replace = (node: T.Node): T.Node => {
    if (node.type !== 'ThisExpression')
      return hasOwnThis(node) ? node : replaceChildren(node, replace);
    isRead = true;
    return Object.assign(t.callExpression(t.cloneNode(outer), []), { loc: node.loc });
  };
  replaceChildren(arrow, replace);
  return isRead;
}

/** The method that stands for an arrow whose body is a block. */
export function methodFor({ params, body, async, loc }: Arrow): T.ObjectMethod {
  const key = Object.assign(t.identifier('function'), { loc });
  return Object.assign(
    t.objectMethod('method', key, params, body as T.BlockStatement, false, false, async),
    { loc },
  );
}

/**
 * The method as a value, with the arrow's name.
 *
 * @param outer The name by which it reads the `this` around it, if it does.
 */
export function valueOfMethod(
  method: T.ObjectMethod,
  name: string,
  outer?: T.Identifier,
): T.Expression {
  const define = memberOf(memberOf(t.objectExpression([]), 'constructor'), 'defineProperty');
  const fn = memberOf(t.objectExpression([method]), 'function');
  const named = t.callExpression(define, [fn, t.stringLiteral('name'), objectOf({ value: name })]);
  if (!outer) return named;
  return t.callExpression(t.arrowFunctionExpression([outer], named), [
    t.arrowFunctionExpression([], t.thisExpression()),
  ]);
}
