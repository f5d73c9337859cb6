// A compiler maps only some tokens. Where it has copied the text between two of them, Vitest's V8
// provider tells the parts of that text apart by their columns. Seams move the text, so those columns
// must be in the compiler's map by then, or two functions that start close together count as one.

import type { EncodedSourceMap, SourceMapSegment } from '@jridgewell/trace-mapping';
import { decodedMappings, encodedMappings, TraceMap } from '@jridgewell/trace-mapping';

function refine(segment: SourceMapSegment, next: SourceMapSegment | undefined): SourceMapSegment[] {
  if (segment.length === 1 || !next || next.length === 1) return [segment];
  const [column, source, line, from] = segment;
  const length = next[0] - column;
  if (next[1] !== source || next[2] !== line || next[3] - from !== length) return [segment];
  return Array.from({ length }, (_, at) => (at ? [column + at, source, line, from + at] : segment));
}

/** Changes a map so that it has every column of the text that was copied. */
export function mapEachColumn(map: EncodedSourceMap): void {
  const mappings = decodedMappings(new TraceMap(map)).map((line) =>
    line.flatMap((segment, index) => refine(segment, line[index + 1])),
  );
  map.mappings = encodedMappings(new TraceMap({ ...map, mappings }));
}
