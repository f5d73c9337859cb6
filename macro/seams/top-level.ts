import type { types as T } from '@babel/core';
import { t } from '../babel-api';
import { bare, chainOf, isFunctionLiteral, isWrapper, staticKey } from '../syntax';
import type { Survey } from './survey';

/**
 * Gives a function a seam, and returns what takes its place.
 *
 * @param name The name that the language gives it if it has none: `''` for none, undefined if unknown.
 */
type Visit = (fn: T.Function, name: string | undefined) => T.Node;

/**
 * Finds the functions that a file makes exactly once, as it loads, and keeps: declarations, values
 * of variables and exports, and the members of such objects and classes.
 */
export class TopLevelFunctions {
  /** How many classes lie around the present node. */
  private depth = 0;

  constructor(
    private readonly survey: Survey,
    private readonly visit: Visit,
    private readonly visitClass: (node: T.Class) => void,
  ) {}

  statement(node: T.Node): void {
    if (this.survey.isIgnored(node)) return;
    switch (node.type) {
      case 'FunctionDeclaration':
        // Babel's helpers have no place in the source.
        if (node.loc ?? node.id?.loc) this.visit(node, node.id?.name ?? 'default');
        break;
      case 'ClassDeclaration':
        this.class(node);
        break;
      case 'VariableDeclaration':
        for (const each of node.declarations) {
          if (each.init && each.id.loc)
            each.init = this.value(each.init, each.id.type === 'Identifier' ? each.id.name : '');
        }
        break;
      case 'ExportNamedDeclaration':
        if (node.declaration) this.statement(node.declaration);
        break;
      case 'ExportDefaultDeclaration':
        if (t.isExpression(node.declaration))
          node.declaration = this.value(node.declaration, this.survey.defaultName());
        else this.statement(node.declaration);
        break;
      case 'TSExportAssignment':
        node.expression = this.value(node.expression, '');
        break;
      case 'ExpressionStatement':
        if (node.expression.type === 'AssignmentExpression') this.value(node.expression, '');
        break;
      default:
    }
  }

  private value<Node extends T.Node>(value: Node, name: string | undefined): Node {
    const node: T.Node = value;
    if (this.survey.isIgnored(node)) return value;
    if (isFunctionLiteral(node)) return this.visit(node, name) as Node;
    if (isWrapper(node)) node.expression = this.value(node.expression, name);
    else if (node.type === 'ClassExpression') this.class(node);
    else if (node.type === 'ObjectExpression')
      for (const property of node.properties) this.member(property);
    else if (node.type === 'ArrayExpression')
      node.elements = node.elements.map((each) => each && this.value(each, ''));
    else if (node.type === 'SequenceExpression')
      node.expressions = node.expressions.map((each) => this.value(each, ''));
    else if (node.type === 'LogicalExpression') node.right = this.value(node.right, '');
    else if (node.type === 'CallExpression') this.call(node);
    else if (node.type === 'AssignmentExpression') {
      node.right = this.value(node.right, node.left.type === 'Identifier' ? node.left.name : '');
    } else if (node.type === 'ConditionalExpression') {
      node.consequent = this.value(node.consequent, '');
      node.alternate = this.value(node.alternate, '');
    }
    return value;
  }

  private class(node: T.Class): void {
    this.depth++;
    for (const member of node.body.body) this.member(member);
    // A class's text holds that of a class in its static fields, whose marker would pass for its own.
    if (--this.depth === 0) this.visitClass(node);
  }

  private member(node: T.Node): void {
    // A decorator may put another function in the member's place.
    if (this.survey.isIgnored(node) || ('decorators' in node && node.decorators?.length)) return;
    if (node.type === 'ObjectMethod' || node.type === 'ClassMethod') {
      if (node.kind === 'method') this.visit(node, undefined);
    } else if (node.type === 'ObjectProperty' || (node.type === 'ClassProperty' && node.static)) {
      if (node.value) node.value = this.value(node.value, staticKey(node));
    }
  }

  /** `Object.freeze(value)`, and a function that is called on the spot, as an async arrow becomes for old targets. */
  private call(node: T.CallExpression): void {
    const callee = bare(node.callee);
    const chain = chainOf(callee);
    if (
      t.isIdentifier(chain?.root, { name: 'Object' }) &&
      /^(?:freeze|seal|assign)$/.test(chain.keys.join('.'))
    ) {
      node.arguments = node.arguments.map((each) => this.value(each, ''));
    } else if (isFunctionLiteral(callee) && !callee.async && !callee.generator) {
      const last = callee.body.type === 'BlockStatement' ? callee.body.body.at(-1) : undefined;
      if (last?.type === 'ReturnStatement' && last.argument)
        last.argument = this.value(last.argument, '');
      else if (callee.body.type !== 'BlockStatement') callee.body = this.value(callee.body, '');
    }
  }
}
