// Vitest's V8 provider counts each statement, branch and function of the code that ran, unless its
// first character is missing from the source map. So each one that a seam adds starts in a hole of
// the map. All else stays mapped, for stack traces and because Vite merges holes that touch.

import type { types as T } from '@babel/core';
import type { EncodedSourceMap, SourceMapSegment } from '@jridgewell/trace-mapping';
import {
  decodedMappings,
  encodedMappings,
  presortedDecodedMap,
  TraceMap,
} from '@jridgewell/trace-mapping';
import { t } from '../../babel-api';
import { blockOf } from '../../seams/definitions';
import { replaceChildren, walk } from '../../walk';

type Place = T.SourceLocation;

/** Until the code is printed, a hole is its place moved down by a multiple of this many lines. */
const FAR = 1_000_000;

const COUNTED =
  /^(?!Block)\w+Statement$|^(?:Conditional|Logical|(?:Arrow)?Function)Expression$|^(?:Class|Object)Method$|^(?:AssignmentPattern|FunctionDeclaration)$/;

/** The child that a node's text may start with. */
function leftmostOf(node: T.Node): T.Node | undefined {
  if (node.type === 'ArrowFunctionExpression') return node.params[0];
  if (node.type === 'SequenceExpression') return node.expressions[0];
  if (t.isStatement(node) && node.type !== 'ExpressionStatement') return undefined;
  const key = t.VISITOR_KEYS[node.type]?.find((each) =>
    /^(?:expression|test|left|callee|object|key)$/.test(each),
  );
  return key ? (node as unknown as Record<string, T.Node>)[key] : undefined;
}

/** `(0, value)`, which starts where no part of the value does. */
function afterZero(value: T.Node, loc: Place): T.Expression {
  const zero = Object.assign(t.numericLiteral(0), { loc });
  return Object.assign(t.sequenceExpression([zero, value as T.Expression]), { loc });
}

/** Keeps what is added to one file out of its coverage. */
export class CoverageHoles {
  readonly written = new Set<T.Node>();
  /** By where their expression starts. A hint to the provider must stay before all that wraps it. */
  private readonly comments = new Map<number, T.Comment[]>();
  private readonly anchors = new Map<T.Node, Place>();
  private holes = 0;

  /** @param program It has no seams yet. */
  constructor(private readonly program: T.Program) {
    walk(program, (node) => {
      if (node.loc) this.written.add(node);
      if (node.leadingComments && node.loc && t.isExpression(node))
        this.comments.set(node.loc.start.index, node.leadingComments);
      return true;
    });
  }

  /** Gives all that has been added since a place, or a hole. */
  mark(): void {
    for (const statement of this.program.body) {
      const anchor = this.findAnchor(statement);
      if (anchor) this.place(statement, anchor);
      else walk(statement, (node) => void (node.loc = null));
    }
  }

  /** Notes for each node the place of the first written code in it. */
  private findAnchor(node: T.Node): Place | undefined {
    // An arrow may have become a method, and its expression a `return`.
    if (node.loc && /^(?:ObjectMethod|ReturnStatement)$/.test(node.type)) this.written.add(node);
    let anchor = (this.written.has(node) && node.loc) || undefined;
    replaceChildren(node, (child) => {
      const inner = this.findAnchor(child);
      anchor ??= inner;
      return child;
    });
    if (anchor) this.anchors.set(node, anchor);
    return anchor;
  }

  /** @param mayCount The node stands where written code may have a counted part start. */
  private place(node: T.Node, around: Place, mayCount = false): T.Node {
    const isAdded = !this.written.has(node);
    const found = node.loc ?? this.anchors.get(node) ?? { ...around, end: around.start };
    // With a name Babel would map each token by itself, and one hole would reach to the next.
    const loc = (node.loc = found.identifierName ? { ...found, identifierName: undefined } : found);
    if (node.type === 'ArrowFunctionExpression' && isAdded && this.anchors.has(node))
      if (node.body.type !== 'BlockStatement') (blockOf(node).body[0] as T.Statement).loc = null;
    // Babel prints a lone parameter without its parentheses, and the arrow must start where it did.
    if (node.type === 'ArrowFunctionExpression' && !isAdded && node.params.length === 1)
      (node.params[0] as T.Node).loc = { ...loc, end: loc.start };
    if (node.type === 'VariableDeclarator' && node.init) this.keepStart(node.init);
    const isComputed = 'computed' in node && node.computed;
    replaceChildren(node, (child, key) =>
      this.place(
        child,
        loc,
        !isAdded && !/^(?:callee|object|tag)$/.test(key) && (key !== 'key' || isComputed),
      ),
    );
    if (!isAdded) return node;

    if (COUNTED.test(node.type)) this.dig(node);
    if (node.type === 'VariableDeclarator' && node.init)
      this.dig((node.init = afterZero(node.init, loc)));
    if (node.type === 'ArrowFunctionExpression' && t.isExpression(node.body)) this.dig(node.body);
    // What was written around a seam must not start where the seam does.
    const needsStart = mayCount && t.isExpression(node) && this.startsInHole(node);
    const result = needsStart ? afterZero(node, loc) : node;
    const comments = mayCount && t.isExpression(node) && this.comments.get(loc.start.index);
    if (comments && loc.end !== loc.start) result.leadingComments = comments;
    return result;
  }

  /** A seam has the place of what it wraps, which may lie after a parenthesis that the value starts with. */
  private keepStart(value: T.Node): void {
    for (let at = leftmostOf(value); at && value.loc; at = leftmostOf(at))
      if (at.loc && !this.written.has(at)) at.loc = { ...at.loc, start: value.loc.start };
  }

  private startsInHole(node: T.Node | undefined): boolean {
    if (!node?.loc || this.written.has(node)) return false;
    return node.loc.start.line >= FAR || this.startsInHole(leftmostOf(node));
  }

  /** Hides an added node from the provider, but not what lies inside it. */
  dig(node: T.Node): void {
    const { start } = node.loc as Place;
    // Babel would take two holes with one place for one.
    const line = (start.line % FAR) + FAR * (1 + (this.holes++ % 1000));
    for (let at: T.Node | undefined = node; at && !this.written.has(at); at = leftmostOf(at))
      at.loc = { ...(at.loc as Place), start: { ...start, line } };
  }
}

function openLine(segments: SourceMapSegment[]): SourceMapSegment[] {
  return segments.flatMap((segment, index): SourceMapSegment[] => {
    if (segment.length === 1) return [segment];
    const [column, source, line, at] = segment;
    const from = (start: number): SourceMapSegment => [start, source, line % FAR, at];
    if (line < FAR) return [from(column)];
    const before = index === 0 && column > 0 ? [from(0)] : [];
    const after = segments[index + 1]?.[0] === column + 1 ? [] : [from(column + 1)];
    return [...before, [column], ...after];
  });
}

/** The mappings of the printed code, with a hole of one character wherever one was marked. */
export function withHoles(map: EncodedSourceMap): string {
  const mappings = decodedMappings(new TraceMap(map)).map(openLine);
  return encodedMappings(presortedDecodedMap({ ...map, mappings }));
}
