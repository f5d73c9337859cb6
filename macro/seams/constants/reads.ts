// Concurrent tests share each variable. So just before code reads one, the engine is asked to put the
// present test's value in it. That does no harm before a read of any other variable, so a name's
// spelling is enough. A read of a CommonJS module's member needs no seam: an accessor serves it.

import type { types as T } from '@babel/core';
import { exportName } from '../../../src/seams/protocol';
import { memberOf, t } from '../../babel-api';
import {
  bare,
  isCall,
  isFunctionLiteral,
  isMember,
  isWrapper,
  rootOf,
  staticKey,
} from '../../syntax';
import { replaceChildren, walk } from '../../walk';
import { nameIn } from './es-module';
import type { Shared } from './shared';
import { valueIn } from './shared';

const NO_READS =
  /^(?:ImportDeclaration|Export\w*Specifier|WithStatement|Decorator|MetaProperty|TS(?!Module|ParameterProperty)\w+|\w*Type(?:Annotation|Alias))$/;

/** The key of the child that is evaluated first, and must stay where it is to keep its meaning. */
function leadOf(node: T.Node): string | undefined {
  if (isWrapper(node)) return 'expression';
  if (isMember(node)) return 'object';
  if (isCall(node) || node.type === 'NewExpression') return 'callee';
  if (node.type === 'TaggedTemplateExpression') return 'tag';
  if (node.type === 'UnaryExpression' || node.type === 'UpdateExpression') return 'argument';
  return node.type === 'AssignmentExpression' ? 'left' : undefined;
}

/** Whether a child is bound or assigned to. */
function isBound(node: T.Node, key: string): boolean {
  if (key === 'left') return node.type === 'AssignmentPattern' || t.isForXStatement(node);
  return (
    /^(?:id|params?|parameter)$/.test(key) ||
    node.type === 'ArrayPattern' ||
    node.type === 'RestElement'
  );
}

const isImport = (node: T.Node): boolean =>
  node.type === 'ImportExpression' || (isCall(node) && node.callee.type === 'Import');

const awaitsImport = (node: T.Node): boolean =>
  node.type === 'AwaitExpression' && isImport(bare(node.argument));

const isCalling = (node: T.Node | undefined): boolean =>
  node?.type === 'CallExpression' || node?.type === 'NewExpression';

/** The names that a function, a `catch` or a declaration binds. */
function boundBy(node: T.Node): string[] {
  const binds =
    t.isFunction(node) || t.isClass(node) || t.isVariableDeclarator(node) || t.isCatchClause(node);
  return binds ? Object.keys(t.getBindingIdentifiers(node)) : [];
}

/** Writes the seam before each read of a variable that an override may have assigned. */
export class ConstantReads {
  private readonly names = new Set<string>();
  /** The names that are imported from packages: the source, and unless it is a namespace the key. */
  private readonly fromPackages = new Map<string, readonly [string, string | undefined]>();
  private readonly namespaces = new Set<string>();
  private readonly awaits = new Set<T.Node>();
  private readonly thens = new Set<T.Node>();
  private count = 0;

  /** @param left The nodes that must stay as they are. */
  constructor(
    private readonly shared: Shared,
    private readonly left: ReadonlySet<T.Node>,
  ) {
    if (shared.isCommonJs) return;
    for (const node of shared.program.body)
      if (node.type === 'ImportDeclaration') this.noteImport(node);
    walk(shared.program, (node) => {
      for (const name of boundBy(node)) this.fromPackages.delete(name);
      this.noteDynamicImport(node);
      return true;
    });
  }

  /** `typeof refresh === 'function' && refresh(...args)`. */
  seam(...args: T.Expression[]): T.Expression {
    const { preamble } = this.shared;
    this.count++;
    return t.logicalExpression(
      '&&',
      preamble.isOpen('refresh'),
      t.callExpression(preamble.name('refresh'), args),
    );
  }

  write(): void {
    for (const name of this.shared.variables.keys()) this.names.add(name);
    if (this.names.size + this.awaits.size + this.thens.size > 0) this.inside(this.shared.program);
  }

  private noteImport({ specifiers, source }: T.ImportDeclaration): void {
    for (const each of specifiers) {
      const { name } = each.local;
      const meaning = this.shared.scope.meaning(name);
      if (meaning !== 'tool') this.names.add(name);
      if (each.type === 'ImportNamespaceSpecifier') this.namespaces.add(name);
      const key = each.type === 'ImportSpecifier' ? nameIn(each.imported) : undefined;
      if (meaning === 'package' && each.type !== 'ImportDefaultSpecifier')
        this.fromPackages.set(name, [source.value, key]);
    }
  }

  private noteDynamicImport(node: T.Node): void {
    if (awaitsImport(node)) this.awaits.add(node);
    else if (node.type === 'VariableDeclarator' || node.type === 'AssignmentExpression') {
      const [id, value] = 'id' in node ? [node.id, node.init] : [node.left, node.right];
      if (id.type === 'Identifier' && value && awaitsImport(rootOf(valueIn(value))))
        this.names.add(id.name);
    } else if (isCall(node) && isMember(node.callee) && isImport(node.callee.object)) {
      const [callback] = node.arguments;
      if (staticKey(node.callee) === 'then' && callback && isFunctionLiteral(callback))
        this.thens.add(node);
    }
  }

  /** The expression that is evaluated first, and from the inside out those that it leads. */
  private startOf(node: T.Node, ...led: T.Node[]): [T.Node, ...T.Node[]] {
    if (this.shared.preamble.isChoice(node)) return this.startOf(node.alternate, ...led);
    const lead = leadOf(node);
    return lead === undefined
      ? [node, ...led]
      : this.startOf(node[lead as keyof T.Node] as unknown as T.Node, node, ...led);
  }

  /** The seam goes before the whole of `a.b(c)`, which keeps `this` and the words of a `TypeError`. */
  private visit(node: T.Node): T.Node {
    const [start, led, outer] = this.startOf(node);
    const visited = this.inside(node) as T.Expression;
    if (start.type !== 'Identifier' || !start.loc || !this.names.has(start.name)) return visited;
    if (this.shared.survey.isIgnored(node)) return visited;
    const shown = this.packageExport(start.name, led);
    // Calls are most of all reads. The engine gives concurrent tests no function of their own instead.
    const isCalled =
      isCalling(led) ||
      (this.namespaces.has(start.name) && led?.type === 'MemberExpression' && isCalling(outer));
    return isCalled && shown.length === 0
      ? visited
      : t.sequenceExpression([this.seam(...shown), visited]);
  }

  /** Nothing can assign a package's export. The engine is shown it, in case a test has overridden its source. */
  private packageExport(name: string, led: T.Node | undefined): T.Expression[] {
    const [source, imported] = this.fromPackages.get(name) ?? [];
    const key = imported ?? (led && isMember(led) ? staticKey(led) : undefined);
    if (source === undefined || key === undefined) return [];
    const value = imported ? t.identifier(name) : memberOf(t.identifier(name), key);
    return [t.stringLiteral(exportName(source, key)), value];
  }

  private inside(node: T.Node, isPattern = false): T.Node {
    if (this.left.has(node) || this.shared.survey.isIgnored(node)) return node;
    if (NO_READS.test(node.type) && !isWrapper(node)) return node;
    if (this.shared.preamble.isChoice(node)) return this.insideChoice(node);
    const lead = leadOf(node);
    const isComputed = 'computed' in node && node.computed;
    replaceChildren(node, (child, key) => {
      if (/^(?:key|property|label)$/.test(key)) return isComputed ? this.visit(child) : child;
      if (node.type === 'ObjectPattern') return this.inside(child, true);
      if (isPattern || key === lead || isBound(node, key)) return this.inside(child);
      const visited = this.visit(child);
      if (visited !== child && node.type === 'ObjectProperty') node.shorthand = false;
      return visited;
    });
    if (this.thens.has(node)) this.refreshInCallback(node as T.CallExpression);
    if (!this.awaits.has(node)) return node;
    const both = t.arrayExpression([node as T.Expression, this.seam()]);
    return t.memberExpression(both, t.numericLiteral(0), true);
  }

  /** Both ways read the same names, and the seam for the first of those goes before the choice. */
  private insideChoice(choice: T.ConditionalExpression): T.Node {
    const { count } = this;
    choice.alternate = this.inside(choice.alternate) as T.Expression;
    if (this.count > count) choice.consequent = this.visit(choice.consequent) as T.Expression;
    return choice;
  }

  /** The callback of `import().then` may take the module apart in its parameters. */
  private refreshInCallback(call: T.CallExpression): void {
    const module = this.shared.preamble.name('module');
    const handOn = t.callExpression(call.arguments[0] as T.Expression, [t.cloneNode(module)]);
    call.arguments[0] = t.arrowFunctionExpression(
      [module],
      t.sequenceExpression([this.seam(), handOn]),
    );
  }
}
