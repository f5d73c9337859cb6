// In Babel's map, a node with no place passes for part of the one before it. That suits a stack
// trace, but a later step must be able to tell such a node from the user's code.

import type { types as T } from '@babel/core';
import type { EncodedSourceMap, SourceMapSegment } from '@jridgewell/trace-mapping';
import { replaceChildren } from '../../walk';
import { changeSegments } from './source-maps';

const NOWHERE = 'mockery:generated';

function mark(node: T.Node, around: T.SourceLocation['start']): T.Node {
  // A stack trace points at the name in a call, and that call is the user's.
  if (node.type === 'MemberExpression' && node.loc && !node.computed)
    node.property.loc ??= node.loc;
  node.loc ??= { start: around, end: around, filename: NOWHERE, identifierName: undefined };
  const { start } = node.loc;
  return replaceChildren(node, (child) => mark(child, start));
}

/** Gives each node that has no place that of the code around it, in a source that does not exist. */
export function markGenerated(program: T.Program): void {
  mark(program, { line: 1, column: 0, index: 0 });
}

/**
 * The map without that source.
 *
 * @param isExact What was generated comes from nowhere, and not from the code around it.
 */
export function withoutMarks(map: EncodedSourceMap, isExact: boolean): EncodedSourceMap {
  const nowhere = map.sources.indexOf(NOWHERE);
  if (nowhere < 0) return map;
  const mappings = changeSegments(map, ([column, source, ...place]) => {
    const isWritten = source !== undefined && source !== nowhere;
    const from = isWritten || !isExact ? place : [];
    return (from.length > 0 ? [column, 0, ...from] : [column]) as SourceMapSegment;
  });
  const sourcesContent = (map.sourcesContent ?? []).toSpliced(nowhere, 1);
  return { ...map, sources: map.sources.toSpliced(nowhere, 1), sourcesContent, mappings };
}
