// `<Chart title="Sales" />` is a written call: `Chart({ title: 'Sales' })`. It is rewritten before
// anything else reads it, so no JSX runtime takes part.

import type { NodePath, types as T } from '@babel/core';
import { t } from '../babel-api';
import { barePath, buildError, textOf, wrappedPath } from '../syntax';
import type { Reference } from './imports';
import { isVerb, VERBS } from './names';

type Jsx = T.JSXElement | T.JSXFragment;
type Tag = T.JSXOpeningElement['name'];

const rendered = new WeakSet<T.Node>();
const elements = new WeakSet<T.Node>();

/** Whether a call was written as JSX. */
export const wasJsx = (call: T.Node): boolean => rendered.has(call);

/** Whether an object literal stands for an element among the props. Each runtime adds fields of its own. */
export const isElementPattern = (object: T.Node): boolean => elements.has(object);

/** Gives a new node the place, and so the text, of the one that it stands for. */
function placed<Node extends T.Node>(node: Node, { start, end, loc }: T.Node): Node {
  return Object.assign(node, { start, end, loc });
}

const isJsx = (node: T.Node): node is Jsx => t.isJSXElement(node) || t.isJSXFragment(node);

function nameOf(name: T.JSXIdentifier | T.JSXNamespacedName): string {
  return name.type === 'JSXIdentifier' ? name.name : `${name.namespace.name}:${name.name.name}`;
}

function componentOf(tag: T.JSXIdentifier | T.JSXMemberExpression): T.Expression {
  if (tag.type === 'JSXIdentifier')
    return placed(tag.name === 'this' ? t.thisExpression() : t.identifier(tag.name), tag);
  const key = t.stringLiteral(tag.property.name);
  return placed(t.memberExpression(componentOf(tag.object), key, true), tag);
}

/** A component, or the name of a host element such as `div`. */
function typeOf(tag: Tag): T.Expression {
  if (tag.type === 'JSXMemberExpression') return componentOf(tag);
  const isHost = tag.type === 'JSXNamespacedName' || /^[a-z]|-/.test(tag.name);
  return isHost ? t.stringLiteral(nameOf(tag)) : componentOf(tag);
}

const field = (key: string, value: T.Node): T.ObjectProperty =>
  t.objectProperty(t.stringLiteral(key), value as T.Expression, key === '__proto__');

class ElementReader {
  /** @param isPattern Elements among the props are matched. Otherwise they are made as usual. */
  constructor(
    private readonly subject: NodePath,
    private readonly isPattern: boolean,
  ) {}

  props(element: Jsx): T.ObjectExpression {
    const attributes = element.type === 'JSXElement' ? element.openingElement.attributes : [];
    const fields = attributes.map((attribute) =>
      attribute.type === 'JSXSpreadAttribute'
        ? placed(t.spreadElement(attribute.argument), attribute)
        : this.attribute(attribute),
    );
    const children = t.react
      .buildChildren(element)
      .map((child) =>
        child.type === 'JSXSpreadChild'
          ? placed(t.spreadElement(child.expression), child)
          : this.value(child),
      );
    const [first] = children;
    if (!first) return t.objectExpression(fields);
    const isSingle = children.length === 1 && first.type !== 'SpreadElement';
    const value = isSingle ? first : t.arrayExpression(children);
    return t.objectExpression([...fields, field('children', value)]);
  }

  private attribute(attribute: T.JSXAttribute): T.ObjectProperty {
    const { value } = attribute;
    const name = nameOf(attribute.name);
    if (name === 'key')
      throw this.errorAt(attribute, 'A component never receives its key. Leave key out.');
    if (!value) return field(name, t.booleanLiteral(true));
    if (value.type === 'StringLiteral')
      return field(name, t.stringLiteral(value.value.replace(/\n\s+/g, ' ')));
    return field(name, this.value(t.isJSXExpressionContainer(value) ? value.expression : value));
  }

  private value(node: T.Node): T.Expression {
    if (!this.isPattern) return node as T.Expression;
    if (isJsx(node)) return this.element(node);
    if (node.type === 'ParenthesizedExpression') return this.value(node.expression);
    if (node.type === 'ArrayExpression')
      node.elements = node.elements.map((item) => item && this.value(item));
    if (node.type === 'ObjectExpression')
      for (const each of node.properties)
        if (each.type === 'ObjectProperty') each.value = this.value(each.value);
    return node as T.Expression;
  }

  private element(element: Jsx): T.Expression {
    const type = element.type === 'JSXElement' ? typeOf(element.openingElement.name) : fragment();
    const pattern = t.objectExpression([field('type', type), field('props', this.props(element))]);
    elements.add(pattern);
    return placed(pattern, element);
  }

  private errorAt(node: T.Node, message: string): Error {
    let at = this.subject;
    this.subject.traverse({ JSXAttribute: (path) => void (path.node === node && (at = path)) });
    return buildError(at, message);
  }
}

/** `[<></>][0].type`: whatever this file's runtime takes for a fragment. Oxc rejects `<></>.type`. */
function fragment(): T.Expression {
  const empty = t.jsxFragment(t.jsxOpeningFragment(), t.jsxClosingFragment(), []);
  const element = t.memberExpression(t.arrayExpression([empty]), t.numericLiteral(0), true);
  return t.memberExpression(element, t.identifier('type'));
}

function rewrite(verb: keyof typeof VERBS, subject: NodePath<Jsx>): void {
  const { node } = subject;
  const type = node.type === 'JSXElement' ? typeOf(node.openingElement.name) : undefined;
  if (!type || type.type === 'StringLiteral') {
    throw buildError(
      subject,
      `${type ? `<${type.value}>` : 'A fragment'} is no component, so nothing is called for it. ` +
        'Name the component that renders it, as in <Chart {...any} />.',
    );
  }
  const { takes } = VERBS[verb];
  if (takes !== 'call' && takes !== 'either') {
    const name = textOf(subject.get('openingElement.name'));
    throw buildError(subject, `${verb} takes a name, with no props. Write ${verb}(${name}).`);
  }
  const props = new ElementReader(subject, verb !== 'callOriginal').props(node);
  const call = placed(t.callExpression(type, [props]), node);
  rendered.add(call);
  subject.replaceWith(call);
}

/** Rewrites each verb's JSX as a call, and gives the macro's references as they then stand. */
export function readJsx(references: readonly Reference[]): Reference[] {
  const nodes = references.map(({ path }) => path.node);
  const moved = new Map<T.Node, NodePath>();
  for (const [index, { name, path }] of references.entries()) {
    const callee = wrappedPath(moved.get(nodes[index] as T.Node) ?? path);
    if (!isVerb(name) || callee.key !== 'callee') continue;
    const args = callee.parentPath?.get('arguments') as NodePath[];
    for (const arg of name === 'assertCalledInOrder' ? args : args.slice(0, 1)) {
      const subject = barePath(arg);
      if (!isJsx(subject.node)) continue;
      rewrite(name, subject as NodePath<Jsx>);
      subject.traverse({ Expression: (inner) => void moved.set(inner.node, inner) });
    }
  }
  return references.map(({ name, path }, index) => ({
    name,
    path: moved.get(nodes[index] as T.Node) ?? path,
  }));
}
