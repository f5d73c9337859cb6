// What follows a stub: `.once()`, and then one outcome.

import type { NodePath, types as T } from '@babel/core';
import { ONCE_OF_EXPECTATION, onceInOrder } from '../../src/api/once';
import { insteadOfJestName, isJestName } from '../../src/doubles/jest-names';
import { calleePath, isWrittenCall, seenThrough } from '../decompose';
import type { Member } from '../syntax';
import { buildError, isCall, isMember, staticKey, textOf, wrappedPath } from '../syntax';

/** The verbs that make a stub. */
export const WITH_OUTCOME = ['given', 'mock', 'expectCall'];

const OUTCOMES = [
  ...['returns', 'resolves', 'throws', 'rejects', 'does', 'callsOriginal'],
  ...['returnsInOrder', 'resolvesInOrder'],
];

interface Method {
  readonly name: string;
  readonly key: NodePath;
  readonly call: NodePath<T.CallExpression>;
}

/** The method that is called on what an expression gives. */
function methodOn(path: NodePath): Method | undefined {
  const object = wrappedPath(path);
  if (object.key !== 'object' || !isMember(object.parent)) return undefined;
  const member = object.parentPath as NodePath<Member>;
  const { key, parent, parentPath } = wrappedPath(member);
  const name = staticKey(member.node);
  if (name === undefined || key !== 'callee' || !isCall(parent)) return undefined;
  return { name, key: member.get('property'), call: parentPath as Method['call'] };
}

/** The call of `.once()` on a stub, if it has one. */
export function onceOf(stub: NodePath): NodePath | undefined {
  const method = methodOn(stub);
  return method?.name === 'once' ? method.call : undefined;
}

/** Checks the methods that are called on a stub, as in `given(f(1)).once().returns(2)`. */
export function checkOutcome(verb: string, stub: NodePath<T.CallExpression>): void {
  const subject = seenThrough(stub.get('arguments.0'));
  const fn = textOf(isWrittenCall(subject) ? calleePath(subject) : subject);
  const text = textOf(stub);
  const first = methodOn(stub);
  const isOnce = first?.name === 'once';
  if (isOnce && verb === 'expectCall') throw buildError(first.key, ONCE_OF_EXPECTATION);
  if (isOnce && first.call.node.arguments.length > 0)
    throw buildError(first.key, `.once() takes no argument. Write ${text}.once().returns(value).`);

  const outcome = isOnce ? methodOn(first.call) : first;
  if (!outcome) return;
  const { name, key, call } = outcome;
  if (isJestName(name)) throw buildError(key, insteadOfJestName(name, fn, text));
  if (isOnce && name.endsWith('InOrder')) throw buildError(key, onceInOrder(name));
  const second = name === 'once' ? outcome : OUTCOMES.includes(name) ? methodOn(call) : undefined;
  if (!second) return;
  const each = verb === 'expectCall' ? text : `${text}.once()`;
  throw buildError(
    second.key,
    `A stub has one outcome, so .${second.name} cannot follow .${isOnce && second === outcome ? 'once' : name}(). ` +
      `Give each answer a line of its own, as in ${each}.returns(first); ${text}.returns(later);`,
  );
}

/** The arguments of the outcome that follows a call of `verb`, if that makes a stub. */
export function answersOf(verb: string, stub: NodePath): T.Node[] {
  if (!WITH_OUTCOME.includes(verb)) return [];
  return methodOn(onceOf(stub) ?? stub)?.call.node.arguments ?? [];
}
