// Changes to a file's text. An edit is written only when it is asked for, so it can quote any part
// of the file with the edits inside that part already made.

import type { NodePath, types as T } from '@babel/core';
import MagicString from 'magic-string';
import { withoutMarks } from './marks';
import { statementOf } from './statements';

export interface Range {
  start?: number | null | undefined;
  end?: number | null | undefined;
}

interface Edit {
  start: number;
  end: number;
  /** Of two edits to one range, the higher goes around the lower. */
  layer: number;
  write: () => string;
  text?: string;
  isWriting?: boolean;
}

type Lines = () => string[];

interface Sides {
  before: Lines[];
  after: Lines[];
  isApart: boolean;
}

/** Stands where a statement was, until its line is taken out. */
const GONE = '\u0004';

export const isGone = (text: string): boolean => text.replaceAll(GONE, '').trim() === '';

export class Edits {
  private readonly edits: Edit[] = [];
  private readonly around = new Map<T.Node, Sides>();
  private isSorted = true;
  readonly newline: string;
  readonly indent: string;

  /** @param semicolon What ends a statement in this file. */
  constructor(
    private readonly source: string,
    private readonly comments: readonly Range[],
    readonly semicolon: string,
  ) {
    this.newline = source.includes('\r\n') ? '\r\n' : '\n';
    this.indent = /\{\r?\n(\t| +)(?=\S)/.exec(source)?.[1] ?? '  ';
  }

  replace({ start, end }: Range, write: () => string, layer = 0): void {
    this.edits.push({ start: start ?? 0, end: end ?? 0, layer, write });
    this.isSorted = false;
  }

  remove(range: Range): void {
    this.replace(range, () => GONE);
  }

  get isEmpty(): boolean {
    return this.edits.length === 0;
  }

  /** Takes out a member of a list, with its comma. */
  removeFromList(path: NodePath): void {
    const { start, end } = path.node;
    const comma = /^\s*,/.exec(this.source.slice(end ?? 0))?.[0].length ?? 0;
    const previous = comma > 0 ? undefined : path.getPrevSibling().node;
    if (previous) this.replace({ start: previous.end, end }, () => '');
    else this.remove({ start, end: (end ?? 0) + comma });
  }

  removeDeclarator(path: NodePath): void {
    if ((path.parent as T.VariableDeclaration).declarations.length > 1) this.removeFromList(path);
    else this.rewrite(path, () => []);
  }

  /** Moves statements, with the line comments above them, to the side of another. */
  move(statements: NodePath[], side: 'before' | 'after', to: NodePath): void {
    const place = statementOf(to);
    for (const { node } of statements) {
      const above = /(?<=\n[ \t]*)(?:\/\/.*\r?\n[ \t]*)+$/.exec(
        this.source.slice(0, node.start ?? 0),
      );
      const comments = above?.[0].trim().split(/\s*\n\s*/) ?? [];
      const text = this.moved(node, place.node).replace(/^;|;$/g, '');
      this.remove({ start: above?.index ?? node.start, end: node.end });
      const gap = side === 'after' && text.includes('\n') ? [''] : [];
      this.add(side, place, () => [...gap, ...comments, text]);
    }
    this.separate(place);
  }

  /** A part of the file, as edited. */
  text(part: Range | NodePath): string {
    const range = 'node' in part ? part.node : part;
    const [start, end] = [range.start ?? 0, range.end ?? 0];
    const text = new MagicString(this.source.slice(start, end));
    for (let index = this.firstAt(start), reached = start; ; index++) {
      const edit = this.edits[index];
      if (!edit || edit.start >= end) return text.toString();
      if (edit.start < reached || edit.end > end || edit.isWriting) continue;
      edit.isWriting = true;
      edit.text ??= edit.write();
      edit.isWriting = false;
      text.overwrite(edit.start - start, edit.end - start, edit.text);
      reached = edit.end;
    }
  }

  private firstAt(start: number): number {
    if (!this.isSorted)
      this.edits.sort((a, b) => a.start - b.start || b.end - a.end || b.layer - a.layer);
    this.isSorted = true;
    let [low, high] = [0, this.edits.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.edits[middle] as Edit).start < start) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  indentAt({ start }: Range): string {
    const line = this.source.slice(this.source.lastIndexOf('\n', start ?? 0) + 1, start ?? 0);
    return /^[ \t]*/.exec(line)?.[0] ?? '';
  }

  /** A part's text, with its later lines indented for a line that starts where `place`'s does. */
  moved(part: Range, place: Range): string {
    const [from, to] = [this.indentAt(part), this.indentAt(place)];
    return this.mapLines(this.text(part), (line) =>
      line.startsWith(from) ? to + line.slice(from.length) : line,
    );
  }

  /** Changes each line but the first, unless a template literal makes their white space matter. */
  private mapLines(text: string, change: (line: string) => string): string {
    const lines = text.split('\n');
    if (lines.some((line) => line.split('`').length % 2 === 0)) return text;
    return lines.map((line, index) => (index && line.trim() ? change(line) : line)).join('\n');
  }

  /** Statements in braces, for a line that starts where `place`'s does. */
  block(statements: string[], place: Range): string {
    const start = this.newline + this.indentAt(place);
    const inner = statements.map(
      (each) => start + this.indent + this.mapLines(each, (line) => this.indent + line),
    );
    return `{${inner.join('')}${inner.length > 0 ? start : ''}}`;
  }

  /** A statement as this file ends one. A comment and an empty line stay as they are. */
  ended(line: string): string {
    const plain = withoutMarks(line);
    if (plain === '' || /^\/[/*]/.test(plain)) return line;
    return (!this.semicolon && /^[([`]/.test(plain) ? ';' : '') + line + this.semicolon;
  }

  private joined(statements: string[], place: NodePath): string {
    if (!place.inList && statements.length !== 1) return this.block(statements, place.node);
    const indent = this.indentAt(place.node);
    const lines = statements.map((each, index) => (index && each ? indent + each : each));
    return lines.length === 0 ? GONE : lines.join(this.newline);
  }

  /** Puts statements in the place of the one that `path` is in. Its comments are kept. */
  rewrite(path: NodePath, lines: () => string[] | undefined, layer = 1): void {
    const place = statementOf(path);
    const write = (): string => {
      const written = lines();
      if (!written) return this.text(place);
      const all = [...this.commentsLost(place.node, written.join('\n')), ...written];
      // The runners take what a test or a hook returns for a promise.
      const isCallback = /^(?:it|test|before|after)/.test(this.startOfCall(place));
      if (place.isExpression() && all.length === 1 && written.length === 1 && !isCallback)
        return all[0] as string;
      const ended = all.map((line) => this.ended(line));
      return place.isExpression() ? this.block(ended, place.parent) : this.joined(ended, place);
    };
    this.replace(place.node, write, layer);
  }

  private startOfCall({ parentPath }: NodePath): string {
    const { start } = parentPath?.parent ?? {};
    return this.source.slice(start ?? 0, (start ?? 0) + 6);
  }

  private commentsLost({ start, end }: Range, text: string): string[] {
    return this.comments
      .filter((each) => (each.start ?? 0) >= (start ?? 0) && (each.end ?? 0) <= (end ?? 0))
      .map((each) => this.source.slice(each.start ?? 0, each.end ?? 0))
      .filter((comment) => !text.includes(comment.split(/\r?\n/)[0] as string));
  }

  /** Adds statements beside the one that `path` is in. Nothing can follow an arrow's expression. */
  add(side: 'before' | 'after', path: NodePath, lines: Lines): void {
    const place = statementOf(path);
    const known = this.around.get(place.node);
    const sides = known ?? { before: [], after: [], isApart: false };
    sides[side].push(lines);
    if (known) return;
    this.around.set(place.node, sides);
    const ended = (list: Lines[]): string[] =>
      list.flatMap((each) => each()).map((line) => this.ended(line));
    const write = (): string => {
      const [before, own, after] = [ended(sides.before), this.text(place), ended(sides.after)];
      if (before.length + after.length === 0) return own;
      if (sides.isApart && before.length > 0 && !isGone(own)) before.push('');
      if (!place.isExpression())
        return this.joined([...before, ...(isGone(own) ? [] : [own]), ...after], place);
      if (own.startsWith('{')) {
        const inner = this.newline + this.indentAt(place.parent) + this.indent;
        return `{${before.map((line) => inner + line).join('')}${own.slice(1)}`;
      }
      const value = place.isParenthesizedExpression() ? own.slice(1, -1).trim() : own;
      return this.block([...before, this.ended(`return ${value}`)], place.parent);
    };
    this.replace(place.node, write, 3);
  }

  /** Leaves an empty line between a statement and those that are added before it. */
  separate(path: NodePath): void {
    const sides = this.around.get(statementOf(path).node);
    if (sides) sides.isApart = true;
  }

  /** The whole file, without the lines of the statements that are gone. */
  toString(): string {
    const lines = this.text({ start: 0, end: this.source.length }).split('\n');
    const kept: string[] = [];
    let hasDropped = false;
    for (const [index, line] of lines.entries()) {
      if (line.includes(GONE) && isGone(line)) {
        hasDropped = true;
        continue;
      }
      const [last, isEnd] = [kept.at(-1)?.trim(), index === lines.length - 1];
      if (hasDropped && last === '' && (isEnd || line.trim().startsWith('}'))) kept.pop();
      else if (hasDropped && !isEnd && !line.trim() && (!last || last.endsWith('{'))) continue;
      kept.push(line.replaceAll(`${GONE} `, '').replaceAll(GONE, ''));
      hasDropped = false;
    }
    return kept.join('\n');
  }
}
