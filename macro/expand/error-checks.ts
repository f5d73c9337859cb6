// Marks the places where a test looks at an error, so that the runtime can tell an
// UnexpectedCallError that reached the test from one that the code under test swallowed.

import type { NodePath, types as T } from '@babel/core';
import { t } from '../babel-api';
import { originOf } from '../decompose';
import { barePath, chainOf, isCall, isMember, staticKey } from '../syntax';
import type { Expansion } from './expansion';
import { markWrittenCalls } from './checked-calls';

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

/** The matcher's call, as in `expect(x).rejects.toThrow(...)`, or the call itself for `assert`. */
function matcherCall(call: NodePath<T.CallExpression>): T.Node | undefined {
  let at: NodePath = call;
  while (at.key === 'object' && isMember(at.parent)) at = at.parentPath as NodePath;
  if (at === call) return call.node;
  return at.key === 'callee' ? at.parent : undefined;
}

const isNegation = (name: string): boolean => /^(?:not|doesNot)/.test(name);

/** Hands the runtime what a check expects, which may name the error's class or text. */
function markExpected(check: T.Node, skipped: number, expansion: Expansion): void {
  if (!isCall(check)) return;
  for (const [index, arg] of check.arguments.entries())
    if (index >= skipped && t.isExpression(arg))
      check.arguments[index] = expansion.call('naming', arg);
}

/** The error that a check looks at, and the runtime's function that it must pass through. */
function errorOf(
  call: NodePath<T.CallExpression>,
  subject: NodePath,
  claims: readonly string[],
): [path: NodePath, marker: 'rejecting' | 'failing' | 'caught'] | undefined {
  if (claims.some((name) => /^(?:rejects|rejected|rejectedWith|isRejected)$/.test(name)))
    return [subject, 'rejecting'];
  if (claims.some((name) => /^(?:toThrow\w*|throws?)$/.test(name))) return [subject, 'failing'];

  const inner = barePath(subject);
  if (isCaughtName(inner) || checksOwnClass(call)) return [subject, 'caught'];
  const isErrorText =
    inner.isMemberExpression() && /^(?:message|name|stack)$/.test(staticKey(inner.node) ?? '');
  const error = isErrorText ? (inner.get('object') as NodePath) : undefined;
  if (!error || !barePath(error).isIdentifier()) return undefined;
  const checksText = !claims.includes('not') && claims.some((name) => TEXT_CHECK.test(name));
  return checksText || isCaughtName(barePath(error)) ? [error, 'caught'] : undefined;
}

/** The code whose calls are written inside the check: its argument, or the `try` block that its error left. */
function checkedCode(error: NodePath, marker: string): NodePath | undefined {
  const { node, scope } = barePath(error);
  const clause = node.type === 'Identifier' ? scope.getBinding(node.name)?.path : undefined;
  if (clause?.isCatchClause()) return clause.parentPath.get('block');
  return marker === 'caught' ? undefined : error;
}

/** The change to make at `call`, if it judges an error. */
export function planJudging(
  call: NodePath<T.CallExpression>,
  expansion: Expansion,
): (() => void) | undefined {
  const [subject] = call.get('arguments');
  const claims = subject?.isExpression() ? claimsOf(call) : undefined;
  const found = subject && claims && errorOf(call, subject, claims);
  if (!found) return undefined;
  const [error, marker] = found;
  const code = checkedCode(error, marker);
  const check = claims.some(isNegation) ? undefined : matcherCall(call);
  const matcher = claims.at(-1) ?? '';
  // A snapshot holds the error's text, and the runner rewrites its argument.
  const isSnapshot = check !== undefined && matcher.endsWith('Snapshot');
  const skipped = check === call.node || /property$/i.test(matcher) ? 1 : 0;
  return () => {
    if (code) markWrittenCalls(code, expansion);
    const named = isSnapshot ? [t.booleanLiteral(true)] : [];
    error.replaceWith(expansion.call(marker, error.node, ...named));
    if (check && !isSnapshot) markExpected(check, skipped, expansion);
  };
}
