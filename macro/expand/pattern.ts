import type { NodePath, types as T } from '@babel/core';
import { objectOf, t } from '../babel-api';
import type { Callee } from '../decompose';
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
import { contains } from '../walk';
import { aside } from './aside';
import { calleeFields } from './callee';
import { commandInput } from './commands';
import type { Expansion } from './expansion';
import { creatorOf } from './followed';
import { isElementPattern } from './jsx';
import { guardMatchers } from './matchers';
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

  /** @param place Inside `pin`, a function is only a value. In a link of a chain, it may be a callback. */
  constructor(
    private readonly expansion: Expansion,
    private readonly place: 'call' | 'link' | 'pin',
  ) {}

  /** Arguments or elements. */
  list(
    items: readonly NodePath<T.Node | null>[],
    areArguments = false,
  ): (T.Expression | T.SpreadElement | null)[] {
    const second = items.filter((item) => this.isRest(item.node))[1];
    if (second)
      throw buildError(
        second as NodePath,
        'A list can have only one ...any. For more, use where(...).',
      );
    return items.map((item) => {
      if (!item.node) return null;
      if (this.isRest(item.node)) return this.expansion.runtime('rest');
      if (!item.isSpreadElement()) return this.value(item as NodePath, areArguments);
      const spread = item.get('argument');
      if (!isPinned(spread.node)) return this.opaque(item.node);
      return t.spreadElement(
        this.expansion.call('pinnedEach', textOf(barePath(spread)), spread.node),
      );
    });
  }

  value(wrapped: NodePath, isArgument = false): T.Expression {
    const { expansion } = this;
    const path = barePath(wrapped);
    const { node } = path;
    if (expansion.patterns.has(node)) return node as T.Expression;
    if (path.isArrayExpression()) return t.arrayExpression(this.list(path.get('elements')));
    if (path.isObjectExpression()) return this.object(path);
    if (isPinned(node)) return expansion.call('pinned', textOf(path), wrapped.node);
    if (isFunctionLiteral(node) && this.place !== 'pin') {
      const name = this.place === 'link' ? 'callback' : 'where';
      return expansion.call(name, ...predicateArguments(path, textOf(path)));
    }
    const input = commandInput(path);
    if (input && this.needsWriting(input.node)) {
      // The note, which has no name, tells the runtime that the input is a pattern.
      (node as T.NewExpression).arguments[0] = expansion.call('pinned', '', this.object(input));
      return this.opaque(node as T.Expression);
    }
    guardMatchers(node, expansion);
    const creator = this.place === 'pin' ? undefined : creatorOf(path);
    if (creator)
      return this.opaque(this.made(path as NodePath<T.CallExpression>, creator, isArgument));
    return (isPrimitive(node) ? wrapped.node : this.opaque(wrapped.node)) as T.Expression;
  }

  /** A call that may give a thunk. */
  private made(
    call: NodePath<T.CallExpression>,
    creator: Callee,
    isArgument: boolean,
  ): T.Expression {
    const { expansion } = this;
    const { node } = call;
    const written = objectOf({
      ...calleeFields(creator, expansion.placeOf(call)),
      text: textOf(call),
      args: t.arrayExpression(node.arguments as T.Expression[]),
    });
    const args = expansion.file.scope.generateUidIdentifier('args');
    const run = t.callExpression(t.cloneNode(node.callee), [t.spreadElement(t.cloneNode(args))]);
    run.loc = node.loc ?? null;
    const flag = isArgument ? [t.booleanLiteral(true)] : [];
    return expansion.call('made', written, t.arrowFunctionExpression([args], run), ...flag);
  }

  /** Whether a literal holds a pattern that is no value: a `...any`, or an inline predicate. */
  private needsWriting(literal: T.Node): boolean {
    const isPredicate = (node: T.Node): boolean =>
      node.type === 'ObjectProperty' && isFunctionLiteral(bare(node.value));
    return contains(literal, (node) => this.isRest(node) || isPredicate(node));
  }

  private opaque<Node extends T.Node>(node: Node): Node {
    this.isLiteral = false;
    return node;
  }

  private object(path: NodePath<T.ObjectExpression>): T.Expression {
    const listed = path.get('properties').filter((property) => !this.isRest(property.node));
    const isOpen = listed.length < path.node.properties.length || isElementPattern(path.node);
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
  else if (arg) args = [new PatternWriter(expansion, name === 'pin' ? 'pin' : 'call').value(arg)];
  expansion.redirect(
    call,
    name,
    args.map((each) => (typeof each === 'string' ? each : aside(each, expansion))),
  );
  expansion.patterns.add(call.node);
}
