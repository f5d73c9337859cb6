import type { BabelFile, types as T } from '@babel/core';
import { memberOf, t } from '../../babel-api';
import { bare, isFunctionLiteral } from '../../syntax';
import type { Preamble } from '../preamble';
import type { Scope } from '../scope';
import type { Survey } from '../survey';

/** The expression that gives a value, without the counter that coverage may have put before it. */
export function valueIn(wrapped: T.Node): T.Node {
  const node = bare(wrapped);
  return node.type === 'SequenceExpression' ? valueIn(node.expressions.at(-1) as T.Node) : node;
}

/** A function's calls are stubbed, so its name needs no seam. */
export const definesFunction = (node: T.Node): boolean =>
  isFunctionLiteral(valueIn(node)) || t.isClass(valueIn(node));

const reader = (value: T.Expression): T.Expression =>
  t.functionExpression(null, [], t.blockStatement([t.returnStatement(t.cloneNode(value))]));

/** The variables of one file that other files see, and the objects that it copies. */
export class Shared {
  /** The top-level variables that could be constants. */
  readonly declarations = new Map<string, T.VariableDeclaration>();
  /** What must be done to the file, once its other seams are in. */
  readonly changes: (() => void)[] = [];
  readonly copies: T.Expression[] = [];
  /** Each shared variable, with the members that hold the same constant. */
  readonly variables = new Map<string, T.Expression[]>();
  readonly program: T.Program;
  readonly isCommonJs: boolean;

  constructor(
    private readonly file: BabelFile,
    readonly survey: Survey,
    readonly preamble: Preamble,
    readonly scope: Scope,
  ) {
    const { body } = (this.program = file.ast.program);
    this.isCommonJs =
      survey.becomesCommonJs() || !body.some((each) => t.isImportOrExportDeclaration(each));
    for (const statement of body) this.noteDeclarations(statement);
  }

  /** The file's exports, if it runs as CommonJS. */
  exports(): T.Expression {
    return this.scope.has('module')
      ? t.identifier('exports')
      : memberOf(t.identifier('module'), 'exports');
  }

  isAssigned(name: string): boolean {
    return this.file.scope.getBinding(name)?.constant === false;
  }

  /** Notes that other files see a variable, which is the same constant as `holder[key]`. False if it is no constant. */
  add(name: string, holder?: T.Expression, key = ''): boolean {
    if (!this.declarations.has(name)) return false;
    const member = holder ? [t.arrayExpression([reader(holder), t.stringLiteral(key)])] : [];
    this.variables.set(name, [...(this.variables.get(name) ?? []), ...member]);
    return true;
  }

  addCopy(copy: T.Expression, original: T.Expression): void {
    this.copies.push(t.arrayExpression([reader(copy), reader(original)]));
  }

  /** Lets the engine assign each variable, and gives them as `ConstantVariable`s. */
  open(): T.Expression[] {
    for (const change of this.changes) change();
    return [...this.variables].map(([name, members]) => {
      const declaration = this.declarations.get(name);
      if (declaration?.kind === 'const') declaration.kind = 'let';
      const value = this.preamble.name('value');
      const assignment = t.assignmentExpression('=', t.identifier(name), t.cloneNode(value));
      const assign = t.functionExpression(
        null,
        [value],
        t.blockStatement([t.expressionStatement(assignment)]),
      );
      return t.arrayExpression([reader(t.identifier(name)), assign, ...members]);
    });
  }

  private noteDeclarations(statement: T.Statement): void {
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (node?.type !== 'VariableDeclaration' || node.declare || node.kind.includes('using')) return;
    if (this.survey.isIgnored(node)) return;
    // An assignment to a `const` must go on throwing.
    const names = node.kind === 'const' ? Object.keys(t.getBindingIdentifiers(node)) : [];
    if (names.some((name) => this.isAssigned(name))) return;
    for (const { id, init } of node.declarations) {
      if (init && definesFunction(init)) continue;
      for (const name in t.getBindingIdentifiers(id))
        if (this.scope.meaning(name) !== 'tool') this.declarations.set(name, node);
    }
  }
}
