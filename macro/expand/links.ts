// `db('users').where('id', 7).first()`: each call that another goes on from is a link.

import type { NodePath } from '@babel/core';
import {
  calleePath,
  isWrittenCall,
  originOf,
  readCall,
  readCallee,
  seenThrough,
} from '../decompose';
import type { Member } from '../syntax';
import { bare, barePath, isMember, loadedModule, rootOf } from '../syntax';

/** How a function is reached from the link before it. */
export interface Hop {
  /** The link's call. */
  readonly link: NodePath;
  readonly isAwaited: boolean;
  /** The members that are read from what it gives, in order. */
  readonly members: NodePath<Member>[];
}

/** The verbs that take no pattern, so that the calls which lead to their target simply run. */
export const UNCHAINED = [
  'callOriginal',
  'reset',
  'clearCalls',
  'verify',
  'silence',
  'stubAll',
  'stubWith',
];

const RUNNERS = ['jest', 'vi', 'vitest', 'expect'];

/** Whether a callee is the test's own tool: Mockery's or the runner's. */
export function isTool(callee: NodePath): boolean {
  const root = rootOf(callee.node);
  if (root.type !== 'Identifier') return false;
  // The runtime's name is declared only when the whole file has been expanded.
  if (/^mockery\d*$/.test(root.name) && !callee.scope.getBinding(root.name)) return true;
  return RUNNERS.includes(root.name) || /^mockery(?:\/|$)/.test(originOf(callee)?.source ?? '');
}

/** The hop that leads to a callee, if it goes on from a link. */
export function hopTo(callee: NodePath): Hop | undefined {
  const members: NodePath<Member>[] = [];
  let at = barePath(callee);
  for (; isMember(at.node); at = barePath(at.get('object'))) {
    if (at.node.property.type === 'PrivateName') return undefined;
    members.unshift(at as NodePath<Member>);
  }
  if (!isWrittenCall(at) || loadedModule(at.node) !== undefined) return undefined;
  const link = seenThrough(at);
  const called = calleePath(link);
  if (isTool(called) || !(readCallee(called) ?? hopTo(called))) return undefined;
  return { link, isAwaited: bare(at.node).type === 'AwaitExpression', members };
}

/** The hops of what a verb names, first to last. There are none unless it is a chain. */
export function hopsOf(subject: NodePath): Hop[] {
  const named = seenThrough(subject);
  const hop = hopTo(isWrittenCall(named) ? calleePath(named) : named);
  return hop ? [...hopsOf(hop.link), hop] : [];
}

/** Every call that a verb's argument writes out: its links, and then itself. */
export function callsOf(subject: NodePath): ReturnType<typeof readCall>[] {
  const all = [...hopsOf(subject).map(({ link }) => link), subject];
  return all.filter(isWrittenCall).map((call) => readCall(call, '', '', hopTo));
}
