// The last pass over a rewritten text: it imports what is new, and drops what has lost its last use.

import { types as t, type types as T } from '@babel/core';
import { Edits } from './edits';
import { MACRO, type Wanted } from './names';
import { parseSource } from './syntax';
import type { TestFile } from './test-file';

function usedNames(program: T.Program): Set<string> {
  const used = new Set<string>();
  for (const statement of program.body.filter((each) => !t.isImportDeclaration(each))) {
    t.traverse(statement, (node, ancestors) => {
      if (!t.isIdentifier(node) && !t.isJSXIdentifier(node)) return;
      const [grandparent, parent] = [ancestors.at(-2)?.node, ancestors.at(-1)?.node as T.Node];
      const isPattern = t.isObjectPattern(grandparent) && t.isObjectProperty(parent);
      if (!isPattern && t.isReferenced(node, parent, grandparent)) used.add(node.name);
    });
  }
  return used;
}

/** A statement that imports, with the parts that each bind a name. */
interface Import {
  node: T.Statement;
  module: string;
  parts: { node: T.Node; local: string; isListed: boolean }[];
}

function importOf(node: T.Statement): Import | undefined {
  if (t.isImportDeclaration(node)) {
    const parts = node.specifiers.map((each) => ({
      node: each,
      local: each.local.name,
      isListed: t.isImportSpecifier(each),
    }));
    return { node, module: node.source.value, parts };
  }
  if (!t.isVariableDeclaration(node) || node.declarations.length > 1) return undefined;
  const { id, init } = node.declarations[0] as T.VariableDeclarator;
  if (!t.isCallExpression(init) || !t.isIdentifier(init.callee, { name: 'require' }))
    return undefined;
  const parts = (t.isObjectPattern(id) ? id.properties : [id]).map((each) => ({
    node: each,
    local: Object.keys(t.getBindingIdentifiers(each)).join(),
    isListed: each !== id,
  }));
  const [module] = init.arguments;
  return { node, module: t.isStringLiteral(module) ? module.value : '', parts };
}

class ImportEditor {
  private readonly edits: Edits;
  private readonly imports: Import[];
  private readonly isCommonJs: boolean;

  constructor(
    private readonly file: TestFile,
    private readonly text: string,
    private readonly program: T.Program,
  ) {
    this.edits = new Edits(text, [], file.edits.semicolon);
    this.imports = program.body.flatMap((each) => importOf(each) ?? []);
    const usesRequire = /\.cjs$/.test(file.path) || /\brequire\(/.test(file.source);
    const isScript = file.program.node.sourceType === 'script' && !/\.mjs$/.test(file.path);
    this.isCommonJs = isScript && !file.isTypeScript && usesRequire;
  }

  private listed({ name, local }: Wanted): string {
    return name === local ? name : `${name}${this.isCommonJs ? ':' : ' as'} ${local}`;
  }

  private lineFor(wanted: Wanted[]): string {
    const [{ module, name, local }] = wanted as [Wanted];
    const { pad, edits } = this.file;
    const all = wanted.map((each) => this.listed(each));
    const lines = all.map((each) => `${edits.newline}${edits.indent}${each},`);
    const list =
      all.join(', ').length > 64
        ? `{${lines.join('')}${edits.newline}}`
        : `{${pad}${all.join(', ')}${pad}}`;
    const whole = this.isCommonJs ? local : `* as ${local}`;
    const names = name === 'default' ? local : name === '*' ? whole : list;
    const from = this.file.quote(module);
    return this.edits.ended(
      this.isCommonJs ? `const ${names} = require(${from})` : `import ${names} from ${from}`,
    );
  }

  /** Rewrites an import's list. Gives false if nothing is left of it. */
  private change(
    { node, parts }: Import,
    isDead: (name: string) => boolean,
    more: string[],
  ): boolean {
    const kept = parts.filter(({ local }) => !isDead(local));
    const [first, last] = [parts[0], parts.at(-1)];
    if (!first || !last || (kept.length === parts.length && more.length === 0)) return true;
    if (kept.length + more.length === 0) return false;
    const listed = parts.filter(({ isListed }) => isListed);
    const textOf = (part: Import['parts'][number]): string => this.edits.text(part.node);
    const list = [...kept.filter(({ isListed }) => isListed).map(textOf), ...more];
    const gap = /\r?\n[ \t]+/.exec(this.text.slice(node.start ?? 0, last.node.end ?? 0))?.[0];
    if (listed[0] && list.length > 0) {
      const range = { start: listed[0].node.start, end: last.node.end };
      this.edits.replace(range, () => list.join(`,${gap ?? ' '}`));
    } else if (listed[0]) {
      const end = this.text.indexOf('}', last.node.end ?? 0) + 1;
      this.edits.replace({ start: first.node.end, end }, () => '');
    }
    return true;
  }

  edited(wanted: Wanted[], isDead: (name: string) => boolean): string {
    let missing = wanted.toSorted((a, b) => a.name.localeCompare(b.name));
    for (const each of this.imports) {
      const isList =
        each.parts.at(-1)?.isListed && !/^import type/.test(this.edits.text(each.node));
      const more = missing.filter(
        ({ module, name }) => isList && module === each.module && name !== '*',
      );
      missing = missing.filter((one) => !more.includes(one));
      const names = more.map((one) => this.listed(one));
      if (!this.change(each, isDead, names)) this.edits.remove(each.node);
    }
    const isPackage = ({ module }: { module: string }): boolean => !/^[.~#]|^@\//.test(module);
    const macro = missing.filter(({ module }) => module === MACRO);
    const lines = [...(macro.length > 0 ? [macro] : [])]
      .concat(missing.filter((each) => !macro.includes(each)).map((each) => [each]))
      .map((group) => ({ line: this.lineFor(group), isPackage: isPackage(group[0] as Wanted) }));
    // Only the imports that the file starts with are sure to come before every use.
    const leading = this.imports.filter(({ node }, index) => node === this.program.body[index]);
    const [first] = this.program.body as [T.Statement];
    const { newline } = this.edits;
    for (const [index, { line, isPackage: isOne }] of lines.entries()) {
      const after = leading.findLast((each) => !isOne || isPackage(each))?.node;
      const isLast = leading.length === 0 && index === lines.length - 1;
      if (after) {
        const end = (after.end ?? 0) + this.text.slice(after.end ?? 0).search(/\r?\n|$/);
        const range = { start: after.start, end };
        this.edits.replace(range, () => this.edits.text(range) + newline + line, 5 + index);
      } else {
        const range = { start: this.startOfCode(first), end: first.end };
        const gap = newline.repeat(isLast ? 2 : 1);
        this.edits.replace(range, () => line + gap + this.edits.text(range), 99 - index);
      }
    }
    return this.edits.toString();
  }

  /** A statement's start, with the line comments that are about it. A pragma stays at the top. */
  private startOfCode({ start }: T.Node): number {
    const above =
      /(?:^\/\/(?!\/| *@| *eslint-(?:disable |env)).*\r?\n)*(?:\/\*[^\n]*\*\/)?$(?![^])/m;
    return this.text.slice(0, start ?? 0).search(above);
  }
}

/** Throws if the text does not parse. */
export function withImports(file: TestFile, text: string): string {
  const { program } = parseSource(file.path, text);
  const [before, after] = [usedNames(file.program.node), usedNames(program)];
  const wanted = file.names.wanted.filter(({ local }) => after.has(local));
  const isDead = (name: string): boolean => before.has(name) && !after.has(name);
  return new ImportEditor(file, text, program).edited(wanted, isDead);
}
