// Builds the fields of a `Written` that say which function is meant.

import type { types as T } from '@babel/core';
import type { objectOf } from '../babel-api';
import { t } from '../babel-api';
import type { Callee } from '../decompose';
import { originOf } from '../decompose';
import type { Member } from '../syntax';
import { chainOf, staticKey, textOf } from '../syntax';

export type Fields = Parameters<typeof objectOf>[0];

// CommonJS gives a module these names without making them globals.
const MODULE_NAMES = ['require', 'module', 'exports'];

/** What a report calls a function: its names with dots between, or else its text. */
export function nameOf({ path }: Callee): string {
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
  const origin = originOf(receiver);
  const holder = receiver.node as T.Expression;
  // A name that has no place gets no seam, and no override changes what a module's name stands for.
  const isFixed = origin?.isModule && holder.type === 'Identifier';
  return { at, name, holder: isFixed ? t.identifier(holder.name) : holder, key, ...origin };
}
