// A predicate that returns nothing matches nothing, so a check for a call's absence would always pass.

import type { NodePath } from '@babel/core';
import { isWrittenCall, readCall } from '../decompose';
import { barePath, buildError, isFunctionLiteral } from '../syntax';
import { hopTo } from './links';
import type { Use } from './usage';

/** The function literals that stand as predicates in a pattern. */
function predicatesIn(wrapped: NodePath, nested: readonly Use[]): NodePath[] {
  const path = barePath(wrapped);
  if (isFunctionLiteral(path.node)) return [path];
  let parts = nested.find(({ call }) => call.node === path.node)?.args ?? [];
  if (path.isArrayExpression())
    parts = path.get('elements').filter(({ node }) => node) as NodePath[];
  else if (path.isObjectExpression()) parts = path.get('properties');
  else if (path.isObjectProperty()) parts = [path.get('value')];
  return parts.flatMap((part) => predicatesIn(part, nested));
}

function returnsNothing(fn: NodePath): boolean {
  const { node } = fn;
  if (!isFunctionLiteral(node) || node.async || node.body.type !== 'BlockStatement') return false;
  let hasVerdict = false;
  fn.traverse({
    Function: (inner) => inner.skip(),
    ReturnStatement: (path) => void (hasVerdict ||= Boolean(path.node.argument)),
    ThrowStatement: () => void (hasVerdict = true),
  });
  return !hasVerdict;
}

/** Checks that each inline predicate of a `refuteCalled` or `forbidCall` can match something. */
export function checkPredicates(uses: readonly Use[]): void {
  const nested = uses.filter(({ name }) => name === 'where' || name === 'partial');
  for (const {
    name,
    args: [subject],
  } of uses) {
    const isNegative = name === 'refuteCalled' || name === 'forbidCall';
    if (!isNegative || !subject || !isWrittenCall(subject)) continue;
    const { args } = readCall(subject, '', '', hopTo);
    const mute = args.flatMap((arg) => predicatesIn(arg, nested)).find(returnsNothing);
    if (!mute) continue;
    throw buildError(
      mute,
      `This function is a predicate and returns nothing, so ${name} could never fail. ` +
        'Return a boolean from it, or write any to match every value.',
    );
  }
}
