// In Babel's map, a node with no place passes for part of the one before it. That suits a stack
// trace, but a later step must be able to tell such a node from the user's code.

import type { types as T } from '@babel/core';
import type { EncodedSourceMap, SourceMapSegment } from '@jridgewell/trace-mapping';
import { walk } from '../../walk';
import { changeSegments } from './source-maps';

const NOWHERE = 'mockery:generated';

/** Gives each node that has no place one in a source that does not exist. */
export function markGenerated(program: T.Program): void {
  const start = { line: 1, column: 0, index: 0 };
  const loc = { start, end: start, filename: NOWHERE, identifierName: undefined };
  walk(program, (node) => void (node.loc ??= loc));
}

/**
 * The map without that source.
 *
 * @param isExact What was generated comes from nowhere, and not from the code before it.
 */
export function withoutMarks(map: EncodedSourceMap, isExact: boolean): EncodedSourceMap {
  const nowhere = map.sources.indexOf(NOWHERE);
  if (nowhere < 0) return map;
  let before: number[] = [];
  const mappings = changeSegments(map, ([column, source, ...place]) => {
    const isWritten = source !== undefined && source !== nowhere;
    if (isWritten) before = place.slice(0, 2);
    const from = isWritten ? place : isExact ? [] : before;
    return (from.length > 0 ? [column, 0, ...from] : [column]) as SourceMapSegment;
  });
  const sourcesContent = (map.sourcesContent ?? []).toSpliced(nowhere, 1);
  return { ...map, sources: map.sources.toSpliced(nowhere, 1), sourcesContent, mappings };
}
