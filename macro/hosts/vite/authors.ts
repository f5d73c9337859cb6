// Code that a compiler or the macro wrote gets no seams, and only the source map tells it from the
// user's. Other plugins' maps can be coarse or missing, so in any doubt the code is the user's.

import type { types as T } from '@babel/core';
import type { EncodedSourceMap, SourceMapSegment } from '@jridgewell/trace-mapping';
import {
  decodedMappings,
  encodedMappings,
  originalPositionFor,
  TraceMap,
} from '@jridgewell/trace-mapping';
import { isCall, rootOf } from '../../syntax';
import { walk } from '../../walk';
import { MACRO_NAME } from './cache';

/** The map, with a place for every line below the helpers that a compiler puts at the top. */
export function withoutGaps(map: EncodedSourceMap, code: string): EncodedSourceMap {
  const lines = decodedMappings(new TraceMap(map));
  let last: SourceMapSegment | undefined = /[^;]/.test(map.mappings) ? undefined : [0, 0, 0, 0];
  const mappings = code.split('\n').map((_text, index): SourceMapSegment[] => {
    const own = (lines[index] ?? []).filter((segment) => segment.length > 1);
    const [first = last] = own;
    last = own.at(-1) ?? last;
    return first ? [first.with(0, 0) as SourceMapSegment, ...own] : [];
  });
  return { ...map, mappings: encodedMappings(new TraceMap({ ...map, mappings })) };
}

const RUNTIME_NAME = /^mockery\d*$/;

/** Takes its place from each function and name that the macro wrote as an argument of the runtime. */
export function unplaceMacroCode(program: T.Program, map: EncodedSourceMap): void {
  if (!map.names.includes(MACRO_NAME)) return;
  const trace = new TraceMap(map);
  const unplace = (node: T.Node): boolean => {
    const { type, loc } = node;
    const isMarked = loc && originalPositionFor(trace, loc.start).name === MACRO_NAME;
    if (isMarked && /^(?:Identifier|MemberExpression|ArrowFunctionExpression)$/.test(type))
      node.loc = null;
    // A function that the user wrote holds no code of the macro's but further calls of the runtime.
    return Boolean(isMarked) || !type.endsWith('FunctionExpression');
  };
  walk(program, (node) => {
    if (!isCall(node)) return true;
    const root = rootOf(node.callee);
    if (root.type === 'Identifier' && RUNTIME_NAME.test(root.name))
      for (const argument of node.arguments) walk(argument, unplace);
    return true;
  });
}
