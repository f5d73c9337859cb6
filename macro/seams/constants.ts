// An override assigns a constant's own variable, so every import of it follows, by any route. This
// finds the variables that a file shares with others, and lists them for the engine.

import type { BabelFile, types as T } from '@babel/core';
import { memberOf, objectOf, t } from '../babel-api';
import { bare, chainOf, isFunctionLiteral, isMember, loadedModule, staticKey } from '../syntax';
import { ConstantReads } from './constant-reads';
import type { Preamble } from './preamble';
import type { Scope } from './scope';
import type { Survey } from './survey';

const reader = (value: T.Expression): T.Expression =>
  t.functionExpression(null, [], t.blockStatement([t.returnStatement(t.cloneNode(value))]));

const moduleExports = (): T.Expression => memberOf(t.identifier('module'), 'exports');

const definesFunction = (node: T.Node): boolean =>
  isFunctionLiteral(bare(node)) || t.isClass(bare(node));

const isRequire = (node: T.Node): boolean =>
  bare(node).type === 'CallExpression' && loadedModule(node) !== undefined;

/** The export that a CommonJS assignment sets: its key, or `''` for all of them. */
function exportSetBy(node: T.Node): string | undefined {
  const chain = node.type === 'AssignmentExpression' ? chainOf(node.left) : undefined;
  if (chain?.root.type !== 'Identifier') return undefined;
  const [first, ...keys] = [chain.root.name, ...chain.keys].slice(
    chain.root.name === 'module' ? 1 : 0,
  );
  return first === 'exports' && keys.length < 2 ? (keys[0] ?? '') : undefined;
}

/** The constants of one file. It reads the file before any other seam is written, and changes it last. */
export class ConstantSeams {
  private readonly declarations = new Map<string, T.VariableDeclaration>();
  /** The variables that other files see, each with the members that hold the same constant. */
  private readonly shared = new Map<string, T.Expression[]>();
  private readonly copies: T.Expression[] = [];
  private readonly changes: (() => void)[] = [];
  private readonly reads: ConstantReads;
  private readonly program: T.Program;
  private isCommonJs: boolean;
  private hasExports = false;

  constructor(
    private readonly file: BabelFile,
    private readonly survey: Survey,
    private readonly preamble: Preamble,
    private readonly scope: Scope,
  ) {
    const { body } = (this.program = file.ast.program);
    this.isCommonJs =
      survey.becomesCommonJs() || !body.some((each) => t.isImportOrExportDeclaration(each));
    this.reads = new ConstantReads(preamble, survey);
    for (const statement of body) this.noteDeclarations(statement);
    for (const statement of body) this.read(statement);
    if (!this.isCommonJs) this.reads.followImports(this.program, scope);
  }

  /** Changes the file, and gives what it announces as its `Constants`, if anything. */
  write(): T.Expression | undefined {
    const { preamble, shared, copies } = this;
    for (const change of this.changes) change();
    const value = preamble.name('value');
    const variables = [...shared].map(([name, members]) => {
      const declaration = this.declarations.get(name);
      if (declaration?.kind === 'const') declaration.kind = 'let';
      this.reads.names.add(name);
      const assignment = t.assignmentExpression('=', t.identifier(name), t.cloneNode(value));
      const body = t.blockStatement([t.expressionStatement(assignment)]);
      const write = t.functionExpression(null, [t.cloneNode(value)], body);
      return t.arrayExpression([reader(t.identifier(name)), write, ...members]);
    });
    this.reads.write(this.program);
    const hasAny = variables.length + copies.length > 0;
    if (hasAny)
      this.program.body.push(t.expressionStatement(this.reads.seam(t.booleanLiteral(true))));
    // A test's `module` finds the package that an overridden name was imported from.
    const overrides = this.survey.isTest && this.file.code.includes('override');
    if (!hasAny && !this.hasExports && !overrides) return undefined;
    const module = t.identifier('module');
    const isThere = t.binaryExpression(
      '===',
      t.unaryExpression('typeof', module),
      t.stringLiteral('object'),
    );
    return objectOf({
      module: this.isCommonJs && t.logicalExpression('&&', isThere, t.cloneNode(module)),
      variables: t.arrayExpression(variables),
      copies: t.arrayExpression(copies),
    });
  }

  private noteDeclarations(statement: T.Statement): void {
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (node?.type !== 'VariableDeclaration' || node.declare || node.kind.includes('using')) return;
    if (this.survey.isIgnored(node)) return;
    // Such an assignment must go on throwing.
    if (
      node.kind === 'const' &&
      Object.keys(t.getBindingIdentifiers(node)).some((name) => this.isAssigned(name))
    )
      return;
    for (const { id, init } of node.declarations) {
      if (init && definesFunction(init)) continue;
      for (const name in t.getBindingIdentifiers(id))
        if (this.scope.meaning(name) !== 'tool') this.declarations.set(name, node);
    }
  }

  private isAssigned(name: string): boolean {
    return this.file.scope.getBinding(name)?.constant === false;
  }

  private share(name: string, holder?: T.Expression, key = ''): void {
    if (!this.declarations.has(name)) return;
    const member = holder ? [t.arrayExpression([reader(holder), t.stringLiteral(key)])] : [];
    this.shared.set(name, [...(this.shared.get(name) ?? []), ...member]);
  }

  private export(name: string, key: string): void {
    this.share(name, this.isCommonJs ? moduleExports() : undefined, key);
  }

  private copy(copy: T.Expression, original: T.Expression): void {
    this.copies.push(t.arrayExpression([reader(copy), reader(original)]));
  }

  private read(node: T.Statement): void {
    if (node.type === 'ExportDefaultDeclaration') this.readDefault(node);
    else if (node.type === 'ImportDeclaration') this.readImport(node);
    else if (node.type === 'ExpressionStatement') this.readExports(node);
    else if (node.type === 'VariableDeclaration')
      for (const each of node.declarations) this.readVariable(each);
    else if (node.type === 'ExportNamedDeclaration' && !node.source) {
      if (node.declaration)
        for (const name in t.getOuterBindingIdentifiers(node.declaration)) this.export(name, name);
      for (const each of node.specifiers) {
        if (each.type !== 'ExportSpecifier') continue;
        const { local, exported } = each;
        this.export(local.name, 'name' in exported ? exported.name : exported.value);
      }
    }
  }

  /** `export default value` has no variable that could be assigned, so it gets one. */
  private readDefault(node: T.ExportDefaultDeclaration): void {
    if (
      !t.isExpression(node.declaration) ||
      definesFunction(node.declaration) ||
      this.survey.isIgnored(node)
    )
      return;
    const value = bare(node.declaration);
    const { body } = this.program;
    const own = value.type === 'Identifier' ? this.declarations.get(value.name) : undefined;
    // A function, a class or a type.
    if (
      value.type === 'Identifier' &&
      !own &&
      !/^(?:project|package)$/.test(this.scope.meaning(value.name))
    )
      return;
    const isSame =
      value.type === 'Identifier' &&
      own &&
      body.indexOf(own) < body.indexOf(node) &&
      !this.isAssigned(value.name);
    const { name } = isSame ? value : this.preamble.variable();
    const declaration = t.variableDeclaration('var', []);
    if (!isSame) this.declarations.set(name, declaration);
    this.export(name, 'default');
    this.changes.push(() => {
      const specifier = t.exportSpecifier(t.identifier(name), t.identifier('default'));
      const exported = t.exportNamedDeclaration(null, [specifier]);
      declaration.declarations = [
        t.variableDeclarator(t.identifier(name), node.declaration as T.Expression),
      ];
      const statements = isSame ? [exported] : [declaration, exported];
      t.inherits(statements[0], node);
      this.program.body.splice(this.program.body.indexOf(node), 1, ...statements);
    });
  }

  /** For a namespace, or a default beside names, Babel gives the file its own copy of a CommonJS module. */
  private readImport({ specifiers, source }: T.ImportDeclaration): void {
    const [first, second] = specifiers;
    if (!this.isCommonJs || !first || this.scope.meaning(first.local.name) === 'tool') return;
    let namespace = specifiers.find(({ type }) => type === 'ImportNamespaceSpecifier')?.local;
    if (!namespace && first.type === 'ImportDefaultSpecifier' && second) {
      const id = (namespace = this.preamble.variable());
      const added = t.importDeclaration([t.importNamespaceSpecifier(id)], t.cloneNode(source));
      this.changes.push(() => this.program.body.push(added));
    }
    if (namespace) this.copy(namespace, memberOf(namespace, 'default'));
  }

  /** `const { LIMIT } = require('./config')` and its like, which copy a module's member. */
  private readVariable(node: T.VariableDeclarator): void {
    const { id, init } = node;
    const value = init && bare(init);
    if (!value) return;
    const key = exportSetBy(value);
    if (
      id.type === 'Identifier' &&
      key &&
      !definesFunction((value as T.AssignmentExpression).right)
    )
      this.share(id.name, moduleExports(), key);
    const taken: [T.Node, string | undefined][] = [];
    if (id.type === 'Identifier' && isMember(value)) taken.push([id, staticKey(value)]);
    else if (id.type === 'ObjectPattern')
      for (const each of id.properties)
        if (each.type === 'ObjectProperty')
          taken.push([
            each.value.type === 'AssignmentPattern' ? each.value.left : each.value,
            staticKey(each),
          ]);
    const member = id.type === 'Identifier' && isMember(value) ? value : undefined;
    const module = member?.object ?? value;
    if (taken.length === 0 || !isRequire(module)) return;
    const holder = this.preamble.variable();
    const before = this.shared.size;
    for (const [local, from] of taken)
      if (local.type === 'Identifier' && from !== undefined && !this.isAssigned(local.name))
        this.share(local.name, holder, from);
    if (this.shared.size === before) return;
    this.changes.push(() => {
      const kept = t.assignmentExpression('=', t.cloneNode(holder), module as T.Expression);
      if (member) member.object = kept;
      else node.init = kept;
      this.program.body.push(t.variableDeclaration('var', [t.variableDeclarator(holder)]));
    });
  }

  /** `exports.LIMIT = LIMIT` and `module.exports = { LIMIT, ...others }`. */
  private readExports(statement: T.ExpressionStatement): void {
    const key = exportSetBy(statement.expression);
    if (key === undefined) return;
    this.hasExports = true;
    const value = bare((statement.expression as T.AssignmentExpression).right);
    const add = (node: T.Node, as: string | undefined): void => {
      if (node.type === 'Identifier' && as && !this.isAssigned(node.name))
        this.share(node.name, moduleExports(), as);
    };
    add(value, key);
    if (key !== '' || value.type !== 'ObjectExpression') return;
    for (const each of value.properties) {
      if (each.type === 'ObjectProperty') add(each.value, staticKey(each));
      else if (each.type === 'SpreadElement') this.readSpread(each.argument, statement);
      // Node finds the names that a module exports by this shape.
      if (each.type === 'ObjectProperty' && each.value.type === 'Identifier')
        this.reads.leave(each);
    }
  }

  private readSpread(node: T.Expression, statement: T.Statement): void {
    if (node.type === 'Identifier') this.copy(moduleExports(), node);
    if (!isRequire(node)) return;
    const holder = this.preamble.variable();
    // Node finds a re-export by its shape too, so the module is asked for a second time.
    const kept = t.variableDeclaration('var', [
      t.variableDeclarator(holder, t.cloneNode(node, true, true)),
    ]);
    this.copy(moduleExports(), holder);
    this.changes.push(() =>
      this.program.body.splice(this.program.body.indexOf(statement) + 1, 0, kept),
    );
  }
}
