// Tools read a function's parameters from its text, so they stay where they are. The exception is a
// default that calls something, which a stubbed call must not run: that list moves to after the seam.

import type { types as T } from '@babel/core';
import { t } from '../babel-api';
import { contains, mentions, realParameters, walk } from '../walk';
import type { Preamble } from './preamble';

type Parameter = T.Function['params'][number];

/** The function's `length`. */
function lengthOf(fn: T.Function): number {
  const params = realParameters(fn);
  const firstOptional = params.findIndex(
    ({ type }) => type === 'AssignmentPattern' || type === 'RestElement',
  );
  return firstOptional < 0 ? params.length : firstOptional;
}

/** Whether binding a parameter can neither throw nor run code. */
export function isHarmless(param: Parameter): boolean {
  if (param.type === 'RestElement') return param.argument.type === 'Identifier';
  if (param.type !== 'AssignmentPattern') return param.type === 'Identifier';
  return param.left.type === 'Identifier' && t.isImmutable(param.right) && !t.isJSX(param.right);
}

/** Whether binding a parameter may call a function. */
export function runsCode(param: Parameter): boolean {
  // A closure in a default is made by a call too, but that one has no place in the source.
  const isCall = (node: T.Node): boolean =>
    /^(?:(?:Optional)?Call|New)Expression$/.test(node.type) && Boolean(node.loc);
  return contains(param, isCall, t.isFunction);
}

function withoutType<Node extends T.Node>(param: Node): Node {
  const target = param.type === 'AssignmentPattern' ? param.left : param;
  if ('typeAnnotation' in target || 'optional' in target)
    Object.assign(target, { typeAnnotation: null, optional: null });
  return param;
}

/** `let pattern = <the arguments from index on>`. */
export function restDeclarator(
  { argument }: T.RestElement,
  index: number,
  args: () => T.Identifier,
): T.VariableDeclarator {
  const slice = t.memberExpression(
    t.memberExpression(t.arrayExpression([]), t.identifier('slice')),
    t.identifier('call'),
  );
  return t.variableDeclarator(argument, t.callExpression(slice, [args(), t.numericLiteral(index)]));
}

/** The names that a function's body declares for the whole of it. A direct `eval` may declare any: `'*'`. */
function declaredIn({ body }: T.Function): Set<string> {
  const declared = new Set<string>();
  if (body.type !== 'BlockStatement') return declared;
  const declare = (node: T.Node): void => {
    for (const name of Object.keys(t.getBindingIdentifiers(node, false, true))) declared.add(name);
  };
  for (const statement of body.body) if (t.isDeclaration(statement)) declare(statement);
  walk(body, (node) => {
    if (
      node.type === 'FunctionDeclaration' ||
      (node.type === 'VariableDeclaration' && node.kind === 'var')
    )
      declare(node);
    else if (node.type === 'Identifier' && node.name === 'eval') declared.add('*');
    return !t.isFunction(node);
  });
  return declared;
}

/** Whether the parameters can share the body's scope: it declares no name that they bind or read. */
export function canMoveParameters(fn: T.Function): boolean {
  // This directive is an error beside a rest parameter.
  if (
    hasUseStrict(fn) ||
    fn.params.some((param) => 'decorators' in param && param.decorators?.length)
  )
    return false;
  const declared = declaredIn(fn);
  if (declared.size === 0) return true;
  return !declared.has('*') && !fn.params.some((param) => mentions(param, declared));
}

/** Whether the function starts with `'use strict'`. */
export function hasUseStrict({ body }: T.Function): boolean {
  return 'directives' in body && body.directives.some(({ value }) => value.value === 'use strict');
}

/**
 * Binds the function's parameters at the top of `body`, from the list that `args` names.
 * Reading by index needs no iterator, and keeps the order, the names of default functions and the coverage.
 */
export function bindInBody(fn: T.Function, body: T.BlockStatement, args: () => T.Identifier): void {
  const params = realParameters(fn);
  if (params.length === 0) return;
  const fields = params.flatMap((param, index) =>
    param.type === 'RestElement'
      ? []
      : t.objectProperty(t.numericLiteral(index), withoutType(param) as T.Identifier),
  );
  const declarators =
    fields.length > 0 ? [t.variableDeclarator(t.objectPattern(fields), args())] : [];
  const last = params.at(-1);
  if (last?.type === 'RestElement') declarators.push(restDeclarator(last, fields.length, args));
  body.body.unshift(t.variableDeclaration('let', declarators));
}

/** Parameters that bind nothing and keep the function's `length`. */
export function placeholders(fn: T.Function, preamble: Preamble): Parameter[] {
  return Array.from({ length: lengthOf(fn) }, () => preamble.variable());
}
