// Marks the places where a test looks at an error, so that the runtime can tell an
// UnexpectedCallError that reached the test from one that the code under test swallowed.

import type { NodePath, types as T } from '@babel/core';
import { t } from '../babel-api';
import { originOf } from '../decompose';
import { barePath, chainOf, isCall, isMember, staticKey } from '../syntax';
import type { Expansion } from './expansion';

/** The names that follow `expect(x)`: `rejects`, `toThrow` and so on. */
function matcherNames(call: NodePath): string[] {
  const names: string[] = [];
  for (let at = call; at.key === 'object' && isMember(at.parent); at = at.parentPath as NodePath) {
    names.push(staticKey(at.parent) ?? '');
  }
  return names;
}

/** What the call says of its first argument, if it is `expect` or one of `assert`'s functions. */
function claimsOf(call: NodePath<T.CallExpression>): string[] | undefined {
  const chain = chainOf(call.node.callee);
  if (chain?.root.type !== 'Identifier') return undefined;
  const names = [chain.root.name, ...chain.keys];
  if (names.at(-1) === 'expect' || names.join('.') === 'expect.soft') return matcherNames(call);
  const isAssert =
    names.includes('assert') ||
    /^(?:node:)?assert\b/.test(originOf(call.get('callee'))?.source ?? '');
  return isAssert ? names.slice(-1) : undefined;
}

function isCaughtName({ node, scope }: NodePath): boolean {
  return node.type === 'Identifier' && scope.getBinding(node.name)?.path.isCatchClause() === true;
}

// The code under test may catch the error and return it as its result. Then it has reached the test
// only under a check that no other error would pass: of its class, or of its text.
const TEXT_CHECK = /^(?:to)?(?:be$|match|contain|include|(?:deep)?(?:strict)?equal)/i;

/** Whether the call is the `expect` of `expect(x).toBeInstanceOf(C)`, for a class narrower than Error. */
function checksOwnClass(call: NodePath): boolean {
  const check = call.parentPath?.parent;
  if (matcherNames(call).join() !== 'toBeInstanceOf' || !check || !isCall(check)) return false;
  const [type] = check.arguments;
  return !(type?.type === 'Identifier' && ['Error', 'Object'].includes(type.name));
}

/** The change to make at `call`, if it judges an error. */
export function planJudging(
  call: NodePath<T.CallExpression>,
  expansion: Expansion,
): (() => void) | undefined {
  const [subject] = call.get('arguments');
  const claims = subject?.isExpression() ? claimsOf(call) : undefined;
  if (!subject || !claims) return undefined;
  const wrap =
    (path: NodePath, name: string, ...more: T.Node[]) =>
    (): void => {
      path.replaceWith(expansion.call(name, path.node, ...more));
    };
  if (claims.some((name) => /^(?:rejects|rejected|rejectedWith|isRejected)$/.test(name))) {
    return wrap(subject, 'failing', t.booleanLiteral(true));
  }
  if (claims.some((name) => /^(?:toThrow\w*|throws?)$/.test(name))) return wrap(subject, 'failing');

  const inner = barePath(subject);
  if (isCaughtName(inner) || checksOwnClass(call)) return wrap(subject, 'caught');
  const isErrorText =
    inner.isMemberExpression() && /^(?:message|name|stack)$/.test(staticKey(inner.node) ?? '');
  const error = isErrorText ? (inner.get('object') as NodePath) : undefined;
  if (!error || !barePath(error).isIdentifier()) return undefined;
  const checksText = !claims.includes('not') && claims.some((name) => TEXT_CHECK.test(name));
  return checksText || isCaughtName(barePath(error)) ? wrap(error, 'caught') : undefined;
}
