// A config's text and syntax tree. Edits only insert and replace text, so the rest stays byte for byte.

import { parseSync, traverse, type NodePath, type types as t } from '@babel/core';
import MagicString from 'magic-string';
import { print, printMember, type Members, type Style, type Value } from './print';
import { Unsafe } from './unsafe';

type List = NodePath<t.ObjectExpression> | NodePath<t.ArrayExpression>;

const startOf = (node: t.Node): number => node.start ?? 0;
const endOf = (node: t.Node): number => node.end ?? 0;

function parse(path: string, source: string): t.File {
  try {
    return parseSync(source, {
      configFile: false,
      babelrc: false,
      browserslistConfigFile: false,
      sourceType: 'unambiguous',
      parserOpts: {
        plugins: /\.[cm]?ts$/.test(path) ? ['typescript'] : [],
        createParenthesizedExpressions: true,
      },
    }) as t.File;
  } catch (error) {
    const { loc } = error as { loc?: { line: number } };
    throw new Unsafe(`it cannot be parsed${loc ? ` at line ${loc.line}` : ''}`);
  }
}

function styleOf(source: string, tree: t.File, isJson: boolean): Style {
  let quote: string | undefined;
  traverse(tree, { StringLiteral: ({ node }) => void (quote ??= source[startOf(node)]) });
  const hasSemicolons = tree.program.body.some((node) => source[endOf(node) - 1] === ';');
  return {
    isJson,
    quote: isJson ? '"' : (quote ?? "'"),
    indent: /^([ \t]+)[^\s*]/m.exec(source)?.[1] ?? '  ',
    newline: source.includes('\r\n') ? '\r\n' : '\n',
    semicolon: hasSemicolons ? ';' : '',
  };
}

export class ConfigFile {
  readonly program: NodePath<t.Program>;
  readonly style: Style;
  /** JSON is read as the expression that it is, in parentheses, which allows it comments. */
  private readonly source: string;
  private readonly edits: MagicString;

  constructor(
    readonly path: string,
    text: string,
  ) {
    const isJson = !/\.[cm]?[jt]s$/.test(path);
    this.source = isJson ? `(${text}\n)` : text;
    this.edits = new MagicString(this.source);
    const tree = parse(path, this.source);
    this.style = styleOf(this.source, tree, isJson);
    let program: NodePath<t.Program> | undefined;
    traverse(tree, { Program: (found) => void (program = found) });
    this.program = program as NodePath<t.Program>;
  }

  /** The text with its edits. */
  toString(): string {
    const text = this.edits.toString();
    return this.style.isJson ? text.slice(1, -2) : text;
  }

  textOf({ node }: NodePath): string {
    return this.source.slice(startOf(node), endOf(node));
  }

  /** Whether a string in the code, and not just a comment, holds this text. */
  mentions(text: string): boolean {
    let isFound = false;
    this.program.traverse({
      StringLiteral: ({ node }) => void (isFound ||= node.value.includes(text)),
    });
    return isFound;
  }

  replace(path: NodePath, value: Value): void {
    const { node, parent } = path;
    if (path.isObjectMethod()) throw new Unsafe(`line ${node.loc?.start.line} is a method`);
    const key =
      parent.type === 'ObjectProperty' && parent.shorthand ? `${this.textOf(path)}: ` : '';
    this.edits.update(startOf(node), endOf(node), key + print(value, this.style));
  }

  /** Adds a statement after the imports at the top, or else before the first statement. */
  addImport(statement: string): void {
    const { newline, semicolon } = this.style;
    const body = this.program.get('body');
    const isImport = (each: NodePath): boolean =>
      each.isImportDeclaration() || /^\w+ [^=]+= require\(/.test(this.textOf(each));
    const count = body.findIndex((each) => !isImport(each));
    const last = body[count - 1]?.node;
    const first = body[0]?.node;
    if (last) {
      const at = this.endOfComments(endOf(last));
      const sharesLine = /^[ \t]*\S/.test(this.source.slice(at));
      this.edits.appendLeft(at, newline + statement + (sharesLine ? ';' : semicolon));
    } else if (first) {
      const doc = first.leadingComments?.findLast(({ value }) => /^\*.*@type\b/s.test(value));
      this.edits.appendLeft(
        doc?.start ?? startOf(first),
        statement + semicolon + newline + newline,
      );
    }
  }

  addMembers(object: NodePath<t.ObjectExpression>, members: Members): void {
    const entries = Object.entries(members);
    this.append(object, (margin) =>
      entries.map(([key, value]) => printMember(key, value, this.style, margin)),
    );
  }

  addLast(array: NodePath<t.ArrayExpression>, value: Value): void {
    this.append(array, () => [print(value, this.style)]);
  }

  addFirst(array: NodePath<t.ArrayExpression>, value: Value): void {
    const first = array.node.elements.find(Boolean);
    if (!first) return this.addLast(array, value);
    const open = startOf(array.node) + 1;
    const text = `${print(value, this.style)},`;
    if (!this.source.slice(open, startOf(first)).includes('\n'))
      return void this.edits.appendLeft(startOf(first), `${text} `);
    const margin = this.marginAt(startOf(first));
    this.edits.appendLeft(this.endOfComments(open), this.style.newline + margin + text);
  }

  private marginAt(index: number): string {
    const line = this.source.slice(this.source.lastIndexOf('\n', index - 1) + 1);
    return /^[ \t]*/.exec(line)?.[0] ?? '';
  }

  /** Past the comments that follow on the same line, which belong to what stands before them. */
  private endOfComments(index: number): number {
    const comments = /^(?:[ \t]*\/\*[^]*?\*\/)*(?:[ \t]*\/\/.*)?/.exec(this.source.slice(index));
    return index + (comments?.[0].length ?? 0);
  }

  private append(list: List, printItems: (margin?: string) => string[]): void {
    const { node } = list;
    const { newline, indent, isJson } = this.style;
    const isObject = node.type === 'ObjectExpression';
    const last = (isObject ? node.properties : node.elements).findLast(Boolean);
    const open = startOf(node) + 1;
    const comma = node.extra?.trailingComma as number | undefined;
    const isTall = this.source.slice(open, last ? startOf(last) : endOf(node)).includes('\n');
    if (printItems().length === 0) return;

    if (!isTall && last)
      return void this.edits.appendLeft(endOf(last), `, ${printItems().join(', ')}`);
    if (!isTall && !isObject) return void this.edits.appendLeft(open, printItems().join(', '));

    const outer = this.marginAt(startOf(node));
    const margin = last ? this.marginAt(startOf(last)) : outer + indent;
    const lines = printItems(margin).map((item) => newline + margin + item);
    const endsInComma = last ? comma !== undefined : !isJson;
    if (last && comma === undefined) this.edits.appendLeft(endOf(last), ',');
    const after = comma === undefined ? (last ? endOf(last) : open) : comma + 1;
    this.edits.appendLeft(
      this.endOfComments(after),
      lines.join(',') + (endsInComma ? ',' : '') + (isTall ? '' : newline + outer),
    );
  }
}
