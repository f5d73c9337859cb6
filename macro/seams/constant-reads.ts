// Concurrent tests share each variable. So just before code reads one, the engine is asked to put the
// present test's value in it. That does no harm before a read of any other variable, so a name's
// spelling is enough. A read of a CommonJS module's member needs no seam: an accessor serves it.

import type { types as T } from '@babel/core';
import { t } from '../babel-api';
import { bare, isCall, isFunctionLiteral, isMember, isWrapper, rootOf, staticKey } from '../syntax';
import { replaceChildren, walk } from '../walk';
import type { Preamble } from './preamble';
import type { Scope } from './scope';
import type { Survey } from './survey';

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

/** Writes the seam before each read of a variable that an override may have assigned. */
export class ConstantReads {
  readonly names = new Set<string>();
  private readonly left = new Set<T.Node>();
  private readonly awaits = new Set<T.Node>();
  private readonly thens = new Set<T.Node>();

  constructor(
    private readonly preamble: Preamble,
    private readonly survey: Survey,
  ) {}

  /** `typeof refresh === 'function' && refresh(...args)`. */
  seam(...args: T.Expression[]): T.Expression {
    const call = t.callExpression(this.preamble.name('refresh'), args);
    return t.logicalExpression('&&', this.preamble.isOpen('refresh'), call);
  }

  /** Keeps a node as it is. */
  leave(node: T.Node): void {
    this.left.add(node);
  }

  /** Notes what an ES module imports, by a declaration or by `import()`. */
  followImports(program: T.Program, scope: Scope): void {
    walk(program, (node) => {
      if (node.type === 'ImportDeclaration' && !node.source.value.startsWith('node:')) {
        for (const { local } of node.specifiers)
          if (scope.meaning(local.name) !== 'tool') this.names.add(local.name);
      } else if (awaitsImport(node)) this.awaits.add(node);
      else if (node.type === 'VariableDeclarator' || node.type === 'AssignmentExpression') {
        const [id, value] = 'id' in node ? [node.id, node.init] : [node.left, node.right];
        if (id.type === 'Identifier' && value && awaitsImport(rootOf(value)))
          this.names.add(id.name);
      } else if (isCall(node) && isMember(node.callee) && isImport(node.callee.object)) {
        const [callback] = node.arguments;
        if (staticKey(node.callee) === 'then' && callback && isFunctionLiteral(callback))
          this.thens.add(node);
      }
      return true;
    });
  }

  write(program: T.Program): void {
    if (this.names.size + this.awaits.size + this.thens.size > 0) this.inside(program);
  }

  private startsWithName(node: T.Node): boolean {
    if (node.type === 'Identifier') return Boolean(node.loc) && this.names.has(node.name);
    const lead = leadOf(node);
    return (
      lead !== undefined && this.startsWithName(node[lead as keyof T.Node] as unknown as T.Node)
    );
  }

  /** The seam goes before the whole of `a.b(c)`, which keeps `this` and the words of a `TypeError`. */
  private visit(node: T.Node): T.Node {
    const isRead = this.startsWithName(node) && !this.survey.isIgnored(node);
    const visited = this.inside(node) as T.Expression;
    return isRead ? t.sequenceExpression([this.seam(), visited]) : visited;
  }

  private inside(node: T.Node, isPattern = false): T.Node {
    if (this.left.has(node) || this.survey.isIgnored(node)) return node;
    if (NO_READS.test(node.type) && !isWrapper(node)) return node;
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

  /** The callback of `import().then` may take the module apart in its parameters. */
  private refreshInCallback(call: T.CallExpression): void {
    const module = this.preamble.name('module');
    const handOn = t.callExpression(call.arguments[0] as T.Expression, [t.cloneNode(module)]);
    call.arguments[0] = t.arrowFunctionExpression(
      [module],
      t.sequenceExpression([this.seam(), handOn]),
    );
  }
}
