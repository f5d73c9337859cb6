import type { EncodedSourceMap, SourceMapSegment } from '@jridgewell/trace-mapping';
import {
  decodedMappings,
  encodedMappings,
  presortedDecodedMap,
  TraceMap,
  traceSegment,
} from '@jridgewell/trace-mapping';

/** Code that a step has written, and where in its input each part came from. */
export interface Compiled {
  readonly code: string;
  readonly map: EncodedSourceMap | undefined;
  /** The same, but that what the macro wrote comes from nowhere. */
  readonly exactMap?: EncodedSourceMap | undefined;
}

/** What a compiler gives. Its map may be an object or JSON, or lie in a comment of the code. */
export interface Output {
  readonly code: string;
  readonly map?: object | string | null | undefined;
}

const INLINE = /\/\/[#@] sourceMappingURL=data:application\/json;[^,\n]*base64,([\w+/=]*)\s*$/;

/** A compiler's output, with its map beside the code. */
export function readOutput({ code, map }: Output): Compiled {
  const inline = INLINE.exec(code);
  const found = map || (inline && Buffer.from(inline[1] ?? '', 'base64').toString());
  return {
    code: code.slice(0, inline?.index),
    map: (typeof found === 'string' ? JSON.parse(found) : (found ?? undefined)) as Compiled['map'],
  };
}

/** A map's mappings, with each segment changed. */
export function changeSegments(
  map: EncodedSourceMap,
  change: (segment: SourceMapSegment) => SourceMapSegment,
): string {
  const mappings = decodedMappings(new TraceMap(map)).map((line) => line.map(change));
  return encodedMappings(presortedDecodedMap({ ...map, mappings }));
}

/** Lines past the end of the later step's input, and of the earlier's. What lies on one goes to the other. */
type Beyond = readonly [later: number, earlier: number];

function composed(
  later: EncodedSourceMap,
  earlier: EncodedSourceMap,
  beyond?: Beyond,
): EncodedSourceMap {
  const trace = new TraceMap(earlier);
  const mappings = changeSegments(later, (segment) => {
    if (beyond && segment[2] === beyond[0] - 1) return [segment[0], 0, beyond[1] - 1, 0];
    if (segment.length === 1) return segment;
    // TypeScript maps a closing brace only from its end.
    const found =
      traceSegment(trace, segment[2], segment[3]) ?? decodedMappings(trace)[segment[2]]?.[0];
    return [segment[0], ...(found?.slice(1) ?? [])] as SourceMapSegment;
  });
  return { ...earlier, mappings };
}

/** The output of the later of two steps, with maps that lead to the input of the earlier. */
export function mappedThrough(
  { code, map }: Compiled,
  earlier: Compiled,
  beyond?: Beyond,
): Compiled {
  if (!map || !earlier.map) return { code, map };
  const exactMap = earlier.exactMap && composed(map, earlier.exactMap);
  return { code, map: composed(map, earlier.map, beyond), exactMap };
}

/** The code, with its map in a comment. */
export function withInlineMap({ code, map }: Compiled): string {
  if (!map) return code;
  const data = Buffer.from(JSON.stringify(map)).toString('base64');
  // Jest would take the comment, written in one piece, for this file's own.
  return [
    code,
    '\n//# sourceMappingURL',
    '=data:application/json;charset=utf-8;base64,',
    data,
  ].join('');
}
