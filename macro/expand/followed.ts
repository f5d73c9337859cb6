// An assertion on a chain, or with a thunk in its pattern, needs to know what other calls gave.

import type { NodePath, types as T } from '@babel/core';
import { objectOf, t } from '../babel-api';
import type { Callee } from '../decompose';
import { isWrittenCall, originOf, readCall, readCallee } from '../decompose';
import { barePath, chainOf, staticKey, textOf } from '../syntax';
import { callsOf, hopsOf, isTool, UNCHAINED } from './links';
import { ASSERTIONS } from './names';
import type { Use } from './usage';
import { subjectsOf } from './usage';

/** A function to watch, with the runtime's `Onward` if it must be followed from where its name is bound. */
export interface Followed {
  readonly callee: Callee;
  readonly onward: T.ArrayExpression | undefined;
}

/** The callee of a call in a pattern, if it may make a thunk. */
export function creatorOf(call: NodePath): Callee | undefined {
  const callee = call.isCallExpression() ? readCallee(call.get('callee')) : undefined;
  const root = callee && chainOf(callee.path.node)?.root;
  if (!root || isTool(callee.path) || originOf(callee.path)?.source.startsWith('node:'))
    return undefined;
  return root.type === 'ThisExpression' || call.scope.getBinding(root.name) ? callee : undefined;
}

function creatorsIn(wrapped: NodePath): Callee[] {
  const path = barePath(wrapped);
  let parts: NodePath<T.Node | null>[] = [];
  if (path.isArrayExpression()) parts = path.get('elements');
  else if (path.isObjectExpression()) parts = path.get('properties');
  else if (path.isObjectProperty()) parts = [path.get('value')];
  const own = creatorOf(path);
  return own ? [own] : parts.flatMap((part) => (part.node ? creatorsIn(part as NodePath) : []));
}

function firstLinkOf(subject: NodePath): Followed[] {
  const hops = hopsOf(subject);
  const known: T.Expression[] = [];
  for (const { link, isAwaited, members } of hops) {
    const keys = members.map(({ node }) => staticKey(node));
    // A key that is computed cannot be read ahead of its line.
    if (keys.includes(undefined)) break;
    const last = members.at(-1);
    const name = textOf(last ?? link);
    const isName = known.length === hops.length - 1 && !isWrittenCall(subject);
    known.push(objectOf({ name, keys: t.valueToNode(keys), isAwaited, isName }));
  }
  return hops[0]
    ? [{ callee: readCall(hops[0].link, '', '').callee, onward: t.arrayExpression(known) }]
    : [];
}

/** The functions whose results a use needs: the first links of its chains, and what may make its thunks. */
export function followedBy(use: Use): Followed[] {
  const subjects = UNCHAINED.includes(use.name) ? [] : subjectsOf(use);
  const patterns =
    use.name === 'partial' ? use.args : subjects.flatMap(callsOf).flatMap(({ args }) => args);
  const creators = patterns
    .flatMap(creatorsIn)
    .map((callee) => ({ callee, onward: t.arrayExpression([]) }));
  // A stub follows them from its own line.
  const looksBack = ASSERTIONS.includes(use.name) || use.name === 'partial';
  return [...subjects.flatMap(firstLinkOf), ...creators].map(({ callee, onward }) => ({
    callee,
    onward: looksBack ? onward : undefined,
  }));
}
