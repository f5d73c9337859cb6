// A stub stays with a function, and not with its name. So the runtime hears of each export that is
// given another function while the tests run.

import type { types as T } from '@babel/core';
import { t } from '../babel-api';
import { bare } from '../syntax';
import { isExport, PRIMITIVE } from './names';
import type { Preamble } from './preamble';

function exportedNames(node: T.Statement): string[] {
  if (node.type !== 'ExportNamedDeclaration' || node.source) return [];
  if (node.declaration) return Object.keys(t.getOuterBindingIdentifiers(node.declaration));
  return node.specifiers.flatMap((each) =>
    each.type === 'ExportSpecifier' ? each.local.name : [],
  );
}

/** Turns `name = value` into `(_replacing(name, at), name = value)`, for each such node that assigns an export. */
export function noteReassignments(
  program: T.Program,
  assignments: readonly T.AssignmentExpression[],
  preamble: Preamble,
): void {
  const exported = new Set(program.body.flatMap(exportedNames));
  const atLoad = new Set<T.Node>();
  for (const statement of program.body) {
    let node = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    for (; node?.type === 'AssignmentExpression'; node = node.right) atLoad.add(node);
  }
  for (const node of assignments) {
    const { left, operator, right, loc } = node;
    if (!loc || operator !== '=' || atLoad.has(node) || PRIMITIVE.test(bare(right).type)) continue;
    if (left.type === 'Identifier' ? !exported.has(left.name) : !isExport(left)) continue;
    const at = t.stringLiteral(preamble.placeOf(node));
    const note = preamble.callIfHere('replacing', t.cloneNode(left as T.Expression, true, true), [
      at,
    ]);
    Object.assign(node, t.sequenceExpression([note, { ...node }]));
  }
}
