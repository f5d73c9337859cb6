// Builds the object that the runtime knows as `Written`.

import type { NodePath, types as T } from '@babel/core';
import { objectOf, t } from '../babel-api';
import type { Callee } from '../decompose';
import { isWrittenCall, originOf, readCall, readCallee, seenThrough } from '../decompose';
import type { Member } from '../syntax';
import { barePath, chainOf, staticKey, textOf } from '../syntax';
import type { Expansion } from './expansion';
import type { VerbName } from './names';
import { VERBS } from './names';
import { PatternWriter } from './pattern';
import type { Use } from './usage';
import { subjectsOf } from './usage';

type Fields = Parameters<typeof objectOf>[0];

// CommonJS gives a module these names without making them globals.
const MODULE_NAMES = ['require', 'module', 'exports'];

/** The function or callee that a verb's argument names. */
export function calleeOf(subject: NodePath): Callee {
  return isWrittenCall(subject)
    ? readCall(subject, '', '').callee
    : (readCallee(seenThrough(subject)) as Callee);
}

/** What a report calls a function: its names with dots between, or else its text. */
function nameOf({ path }: Callee): string {
  const chain = chainOf(path.node);
  if (!chain?.keys.every((key) => t.isValidIdentifier(key, false))) return textOf(path);
  return [chain.root.type === 'Identifier' ? chain.root.name : 'this', ...chain.keys].join('.');
}

function isGlobal({ path, name }: Callee): boolean {
  const declared = path.scope.getBinding(name)?.path;
  const isAmbient = [declared?.node, declared?.parent].some(
    (node) => node && 'declare' in node && node.declare,
  );
  return declared ? isAmbient : !MODULE_NAMES.includes(name);
}

/** The fields that say which function is meant. They hold the callee's own nodes. */
export function calleeFields(callee: Callee, at: string): Fields {
  const { path, receiver } = callee;
  const name = nameOf(callee);
  if (!receiver) {
    if (isGlobal(callee)) return { at, name, key: name };
    return { at, name, value: path.node as T.Expression, source: originOf(path)?.source };
  }
  const member = path.node as Member;
  const key = staticKey(member) ?? (member.property as T.Expression);
  return { at, name, holder: receiver.node as T.Expression, key, ...originOf(receiver) };
}

function written(
  name: VerbName,
  subject: NodePath,
  at: string,
  expansion: Expansion,
): T.Expression {
  if (VERBS[name].takes === 'object') {
    return objectOf({
      at,
      name: textOf(barePath(subject)),
      value: subject.node as T.Expression,
      ...originOf(subject),
    });
  }
  const fields = calleeFields(calleeOf(subject), at);
  if (!isWrittenCall(subject)) return objectOf(fields);
  const { call, args } = readCall(subject, '', '');
  const writer = name === 'callOriginal' ? undefined : new PatternWriter(expansion);
  const items = writer?.list(args) ?? args.map(({ node }) => node as T.Expression);
  return objectOf({
    ...fields,
    isNew: call.isNewExpression(),
    text: textOf(call),
    args: t.arrayExpression(items),
    isLiteral: writer?.isLiteral,
  });
}

/** Expands a name that takes a target. */
export function expandVerb(use: Use, expansion: Expansion): void {
  const { name, call, args } = use;
  const subjects = subjectsOf(use);
  const at = expansion.placeOf(call);
  const isAwaited = name === 'callOriginal' && barePath(args[0] as NodePath).isAwaitExpression();
  expansion.redirect(call, name, [
    ...subjects.map((subject) => written(name as VerbName, subject, at, expansion)),
    ...args.slice(subjects.length).map(({ node }) => node),
  ]);
  // This call does run, so its `await` still counts.
  if (isAwaited) call.replaceWith(t.awaitExpression(call.node));
}
