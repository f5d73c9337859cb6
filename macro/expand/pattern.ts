import type { NodePath, types as T } from '@babel/core';
import { t } from '../babel-api';
import {
  bare,
  barePath,
  buildError,
  chainOf,
  isFunctionLiteral,
  isMember,
  literalKey,
  staticKey,
  textOf,
} from '../syntax';
import type { Expansion } from './expansion';
import type { Use } from './usage';

const CONSTANTS = ['undefined', 'NaN', 'Infinity'];

/** Whether an expression is a variable, a constant or a member of one. */
function isPinned(wrapped: T.Node): boolean {
  const node = bare(wrapped);
  if (node.type === 'Identifier') return !CONSTANTS.includes(node.name);
  if (!isMember(node)) return false;
  const hasPlainKey =
    !node.computed ||
    literalKey(node.property) !== undefined ||
    chainOf(node.property) !== undefined;
  return hasPlainKey && (bare(node.object).type === 'ThisExpression' || isPinned(node.object));
}

function isPrimitive(node: T.Node): boolean {
  if (node.type === 'UnaryExpression') return true;
  return t.isLiteral(node) && node.type !== 'RegExpLiteral';
}

/** Whether a property makes its literal a matcher or an instance, whose fields are no patterns. */
function endsPlainness(property: T.Node): boolean {
  if (property.type !== 'ObjectProperty' && property.type !== 'ObjectMethod') return false;
  const key = staticKey(property);
  if (key === 'asymmetricMatch') return true;
  if (key !== '__proto__' || property.type !== 'ObjectProperty') return false;
  return !property.computed && !property.shorthand && bare(property.value).type !== 'NullLiteral';
}

/** Whether a function reads nothing from around it that could differ between two places or two runs. */
function isSelfContained(fn: NodePath): boolean {
  let isIt = true;
  fn.traverse({
    ThisExpression: () => void (isIt = false),
    ReferencedIdentifier({ node, scope }) {
      const binding = scope.getBinding(node.name);
      if (node.name === 'arguments') isIt = false;
      if (binding && !binding.scope.path.isProgram() && !binding.path.isDescendant(fn))
        isIt = false;
    },
  });
  return isIt;
}

function predicateArguments(test: NodePath, text: string): T.Node[] {
  const fn = barePath(test);
  const selfContained =
    isFunctionLiteral(fn.node) && isSelfContained(fn) ? [t.booleanLiteral(true)] : [];
  return [test.node, t.stringLiteral(text), ...selfContained];
}

/** Writes the patterns of one written call, `partial` or `pin`. */
export class PatternWriter {
  /** All that it has written has a sort that is known now, so the runtime need not inspect it. */
  isLiteral = true;

  /** @param isData Inside `pin`, a function is only a value. */
  constructor(
    private readonly expansion: Expansion,
    private readonly isData = false,
  ) {}

  /** Arguments or elements. */
  list(items: readonly NodePath<T.Node | null>[]): (T.Expression | T.SpreadElement | null)[] {
    const second = items.filter((item) => this.isRest(item.node))[1];
    if (second)
      throw buildError(
        second as NodePath,
        'A list can have only one ...any. For more, use where(...).',
      );
    return items.map((item) => {
      if (!item.node) return null;
      if (this.isRest(item.node)) return this.expansion.runtime('rest');
      if (!item.isSpreadElement()) return this.value(item as NodePath);
      const spread = item.get('argument');
      if (!isPinned(spread.node)) return this.opaque(item.node);
      return t.spreadElement(
        this.expansion.call('pinnedEach', textOf(barePath(spread)), spread.node),
      );
    });
  }

  value(wrapped: NodePath): T.Expression {
    const { expansion } = this;
    const path = barePath(wrapped);
    const { node } = path;
    if (expansion.patterns.has(node)) return node as T.Expression;
    if (path.isArrayExpression()) return t.arrayExpression(this.list(path.get('elements')));
    if (path.isObjectExpression()) return this.object(path);
    if (isPinned(node)) return expansion.call('pinned', textOf(path), wrapped.node);
    if (isFunctionLiteral(node) && !this.isData)
      return expansion.call('where', ...predicateArguments(path, textOf(path)));
    return (isPrimitive(node) ? wrapped.node : this.opaque(wrapped.node)) as T.Expression;
  }

  private opaque<Node extends T.Node>(node: Node): Node {
    this.isLiteral = false;
    return node;
  }

  private object(path: NodePath<T.ObjectExpression>): T.Expression {
    const listed = path.get('properties').filter((property) => !this.isRest(property.node));
    const isOpen = listed.length < path.node.properties.length;
    if (!isOpen && path.node.properties.some(endsPlainness)) return this.opaque(path.node);
    if (listed.some(({ node }) => node.type !== 'ObjectProperty' || node.computed))
      this.isLiteral = false;
    const fields = t.objectExpression(
      listed.map((property) =>
        property.isObjectProperty()
          ? t.objectProperty(
              property.node.key,
              this.value(property.get('value')),
              property.node.computed,
            )
          : property.node,
      ),
    );
    return isOpen ? this.expansion.call('open', fields) : fields;
  }

  private isRest(node: T.Node | null): boolean {
    return node?.type === 'SpreadElement' && this.expansion.wildcards.has(bare(node.argument));
  }
}

/** Expands `where`, `partial`, `pin`, `same` and `capture`. */
export function expandPattern({ name, call, args: [arg] }: Use, expansion: Expansion): void {
  let args: (T.Node | string)[] = [];
  if (arg && name === 'where') args = predicateArguments(arg, `where(${textOf(arg)})`);
  else if (arg && name === 'same')
    args = isPinned(arg.node) ? [arg.node, textOf(barePath(arg))] : [arg.node];
  else if (arg) args = [new PatternWriter(expansion, name === 'pin').value(arg)];
  expansion.redirect(call, name, args);
  expansion.patterns.add(call.node);
}
