// Code with no seams may call a function that it is handed. So each value that may leave the project
// is shown to the engine, which knows by then what the value and the callee are.

import type { types as T } from '@babel/core';
import type { Occasion } from '../../src/seams/protocol';
import { t } from '../babel-api';
import { bare, chainOf, isMember, isWrapper, staticKey } from '../syntax';
import type { Preamble } from './preamble';
import { placeOf } from './preamble';
import type { Scope } from './scope';

/** Where a value goes. */
export interface Destination {
  /** The name that the callee is read from, and the keys from there. */
  readonly root?: T.Expression | undefined;
  readonly path?: string | undefined;
  /** It is most likely the project's, so only what comes straight from outside is shown. */
  readonly isProject?: boolean;
  /** It is a package's, so the members of an object are handed over too. */
  readonly isPackage?: boolean;
}

const NO_FUNCTION = /^(?:undefined|NaN|Infinity|arguments|__\w+name)$/;
const MAY_BE_FUNCTION = /^(?:Identifier|(?:Optional)?(?:Member|Call)Expression|AwaitExpression)$/;

/** Writes the expressions that show values to the engine. */
export class HandOvers {
  /** How many it has written. */
  count = 0;

  constructor(private readonly preamble: Preamble) {}

  /** Shows each function that an expression may give or, as a literal, hold. */
  add<Node extends T.Node>(value: Node, scope: Scope, to: Destination): Node {
    const node: T.Node = value;
    const inside = <Part extends T.Node>(part: Part): Part =>
      this.add(part, scope, { ...to, path: `${to.path ?? ''}[]` });
    if (isWrapper(node)) node.expression = this.add(node.expression, scope, to);
    else if (node.type === 'LogicalExpression') {
      if (node.operator !== '&&') node.left = this.add(node.left, scope, to);
      node.right = this.add(node.right, scope, to);
    } else if (node.type === 'ConditionalExpression' && node.loc) {
      node.consequent = this.add(node.consequent, scope, to);
      node.alternate = this.add(node.alternate, scope, to);
    } else if (node.type === 'SequenceExpression') {
      if (node.expressions[0]?.type === 'UpdateExpression' || node.loc)
        node.expressions.push(this.add(node.expressions.pop() as T.Expression, scope, to));
    } else if (node.type === 'ArrayExpression')
      node.elements = node.elements.map((each) => each && inside(each));
    else if (node.type === 'ObjectExpression') node.properties = node.properties.map(inside);
    else if (node.type === 'ObjectProperty') {
      const before = node.value;
      node.value = this.add(before, scope, to);
      if (node.value !== before) node.shorthand = false;
    } else if (node.type === 'SpreadElement') {
      if (!to.isProject) node.argument = this.add(node.argument, scope, { ...to, isPackage: true });
    } else if (this.mayLeave(node, scope, to)) {
      const isLent = to.isPackage || scope.meaningOfRoot(node) === 'package';
      return this.show(node as T.Expression, isLent ? 'lent' : 'passed', to) as Node;
    }
    return value;
  }

  /** `show(value, at, root, path, occasion)` while the engine is there, and else `value`. */
  show(
    value: T.Expression,
    occasion: Occasion,
    { root, path }: Destination = {},
    at: T.Node = value,
  ): T.Expression {
    this.count++;
    const nothing = (): T.Expression => t.unaryExpression('void', t.numericLiteral(0));
    const more = [
      t.stringLiteral(placeOf(at)),
      root ? t.cloneNode(root) : nothing(),
      t.stringLiteral(path ?? ''),
      ...(occasion === 'passed' ? [] : [t.stringLiteral(occasion)]),
    ];
    const shown = this.preamble.through('show', value, more, chainOf(value) !== undefined);
    shown.loc = at.loc ?? null;
    return shown;
  }

  private mayLeave(node: T.Node, scope: Scope, to: Destination): boolean {
    if (!node.loc || (!MAY_BE_FUNCTION.test(node.type) && node.type !== 'ConditionalExpression'))
      return false;
    const meaning = scope.meaningOfRoot(node);
    if (meaning === 'tool') return false;
    if (node.type === 'Identifier' && (NO_FUNCTION.test(node.name) || meaning === 'seamed'))
      return false;
    if (isMember(node) && staticKey(node) === 'length') return false;
    if (node.type === 'Identifier' && meaning === 'own') return false;
    return (
      !to.isProject ||
      (chainOf(bare(node)) !== undefined && /^(?:package|project|global)$/.test(meaning))
    );
  }
}
