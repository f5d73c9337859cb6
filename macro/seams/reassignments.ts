// A stub stays with a function, and not with its name. So the engine hears of each place that may
// put another function behind an export, a global or a member.

import type { types as T } from '@babel/core';
import { t } from '../babel-api';
import { REPLACES } from '../runner-names';
import { bare, chainOf, isMember, staticKey } from '../syntax';
import type { Scope } from './scope';
import { PRIMITIVE } from './scope';

/** The names that a statement exports. */
export function exportedNames(node: T.Statement): string[] {
  if (node.type !== 'ExportNamedDeclaration' || node.source) return [];
  if (node.declaration) return Object.keys(t.getOuterBindingIdentifiers(node.declaration));
  return node.specifiers.flatMap((each) =>
    each.type === 'ExportSpecifier' ? each.local.name : [],
  );
}

/** What an assignment of something that may be a function overwrites. */
export function overwritten(
  { left, right, loc }: T.AssignmentExpression,
  exported: ReadonlySet<string>,
  scope: Scope,
): 'export' | 'global' | undefined {
  const chain = loc && !PRIMITIVE.test(bare(right).type) ? chainOf(left) : undefined;
  if (chain?.root.type !== 'Identifier') return undefined;
  const { name } = chain.root;
  const text = [name, ...chain.keys].join('.');
  if (
    /^(?:module\.)?exports(?:\.[^.]+)?$/.test(text) ||
    (exported.has(text) && scope.isTopLevel(name))
  )
    return 'export';
  return scope.meaning(name) === 'global' && !/^(?:module|exports|process\.env)\b/.test(text)
    ? 'global'
    : undefined;
}

/** Whether a call is one of a runner's that replace members. */
export function replacesMembers(callee: T.Node): boolean {
  return isMember(callee) && REPLACES.test(staticKey(callee) ?? '');
}
