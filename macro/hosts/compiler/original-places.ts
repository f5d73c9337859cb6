// Seams name the lines that the user wrote, and leave a compiler's helpers alone. A source map tells both.

import type { types as T } from '@babel/core';
import type { EncodedSourceMap, SourceMapSegment } from '@jridgewell/trace-mapping';
import { decodedMappings, TraceMap } from '@jridgewell/trace-mapping';
import { t } from '../../babel-api';
import { walk } from '../../walk';

type Position = T.SourceLocation['start'];

/** The segment that a node starts in. Before its line's first one, that one, if it lies in the node. */
function segmentOf(
  line: readonly SourceMapSegment[],
  { start, end }: T.SourceLocation,
): SourceMapSegment | undefined {
  let [low, high] = [0, line.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((line[middle] as SourceMapSegment)[0] <= start.column) low = middle + 1;
    else high = middle;
  }
  const [first] = line;
  if (low > 0 || !first) return line[low - 1];
  return end.line > start.line || first[0] < end.column ? first : undefined;
}

/** Whether a statement defines the getters that a compiler makes of `export`. To read one runs no code of the project's. */
function definesExports(statement: T.Node): boolean {
  const call = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
  if (call?.type !== 'CallExpression' || !t.isIdentifier(call.arguments[0], { name: 'exports' }))
    return false;
  return (
    t.matchesPattern(call.callee, 'Object.defineProperty') ||
    t.isIdentifier(call.callee, { name: '_export' })
  );
}

/**
 * Runs `work` while each node of compiled code has the place in `source` that it came from, or none.
 * Afterwards they, and the nodes that took their places from them, lie in the compiled code again.
 */
export function atOriginalPlaces(
  program: T.Program,
  map: EncodedSourceMap,
  source: string,
  work: () => void,
): void {
  const lines = decodedMappings(new TraceMap(map));
  const ends = source.matchAll(/\r\n|[\r\n\u2028\u2029]/g);
  const starts = [0, ...Array.from(ends, (end) => end.index + end[0].length)];
  const moved: [T.Node, T.SourceLocation, T.SourceLocation | null][] = [];
  const compilers = new Set<T.Node>();
  if (!/\(\s*exports\b/.test(source))
    for (const statement of program.body.filter(definesExports))
      walk(statement, (node) => void compilers.add(node));
  walk(program, (node) => {
    const { loc } = node;
    if (!loc) return true;
    const [, , line, column = 0] =
      segmentOf((!compilers.has(node) && lines[loc.start.line - 1]) || [], loc) ?? [];
    const start: Position | undefined =
      line === undefined
        ? undefined
        : { line: line + 1, column, index: (starts[line] ?? 0) + column };
    node.loc = start ? { ...loc, start, end: start } : null;
    moved.push([node, loc, node.loc]);
    return true;
  });
  work();
  for (const [node, compiled, original] of moved) {
    if (original) Object.assign(original, compiled);
    else node.loc = compiled;
  }
}
