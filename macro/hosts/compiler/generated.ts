// In Babel's map, a node with no place passes for part of the one before it. These two make the map
// say that it comes from nowhere, so that coverage and later steps can tell it from the user's code.

import type { types as T } from '@babel/core';
import type { EncodedSourceMap, SourceMapSegment } from '@jridgewell/trace-mapping';
import { walk } from '../../walk';
import { changeSegments } from './source-maps';

const NOWHERE = 'mockery:generated';

/** Gives each node that has no place one in a source that does not exist. */
export function markGenerated(program: T.Program): void {
  // With `retainLines`, the first line is the one that asks for no line break.
  const start = { line: 1, column: 0, index: 0 };
  const loc = { start, end: start, filename: NOWHERE, identifierName: undefined };
  walk(program, (node) => void (node.loc ??= loc));
}

/** The map without that source. */
export function blankInMap(map: EncodedSourceMap): EncodedSourceMap {
  const nowhere = map.sources.indexOf(NOWHERE);
  if (nowhere < 0) return map;
  const blank = (segment: SourceMapSegment): SourceMapSegment => {
    if (segment.length === 1 || segment[1] === nowhere) return [segment[0]];
    if (segment[1] > nowhere) segment[1]--;
    return segment;
  };
  return {
    ...map,
    sources: map.sources.toSpliced(nowhere, 1),
    sourcesContent: (map.sourcesContent ?? []).toSpliced(nowhere, 1),
    mappings: changeSegments(map, blank),
  };
}
