import type { NodePath, types as T } from '@babel/core';
import { memberOf, objectOf, singleField, t } from '../babel-api';
import { barePath, buildError, chainOf, isCall, isMember, loadedModule, rootOf } from '../syntax';
import { staticKey, textOf, wrappedPath } from '../syntax';
import type { Expansion } from './expansion';
import type { Use } from './usage';

/** The `by` fake, which must be written in place so that a production build can drop it. */
function fakeOf({ args: [, wrapped] }: Use): NodePath<T.Expression> | undefined {
  if (!wrapped) return undefined;
  const options = barePath(wrapped);
  const properties = options.isObjectExpression() ? options.get('properties') : [options];
  const [only] = properties;
  if (!only) return undefined;
  if (properties.length === 1 && only.isObjectProperty() && staticKey(only.node) === 'by') {
    return only.get('value') as NodePath<T.Expression>;
  }
  throw buildError(
    wrapped,
    'Write the options of mockable in place, as { by: Fake }, so that a production build can drop them.',
  );
}

/** Tells the runtime, as the file loads, what this seam reaches: the call itself may come later or never. */
function register({ call, args }: Use, expansion: Expansion): void {
  const chain = chainOf((args[0] as NodePath).node);
  if (chain?.root.type !== 'Identifier') return;
  if (call.scope.getBinding(chain.root.name)?.scope.path.isProgram() === false) return;
  const { parent, key } = wrappedPath(call);
  const member = key === 'object' && isMember(parent) ? staticKey(parent) : undefined;
  const path = [...chain.keys, ...(key === 'callee' ? [] : [member ?? '*'])].join('.');
  const read = t.arrowFunctionExpression([], t.identifier(chain.root.name));
  expansion.header.push(
    t.expressionStatement(expansion.call('markUse', expansion.placeOf(call), read, path)),
  );
}

/** With seams on: `mockable(X)` becomes the runtime's seam around `X`. */
export function expandMockable(use: Use, expansion: Expansion): void {
  const { call, args } = use;
  const subject = barePath(args[0] as NodePath);
  const by = fakeOf(use)?.node;
  register(use, expansion);
  const { node } = subject;
  const outer = wrappedPath(call);
  const key =
    isMember(node) && outer.key === 'callee' && isCall(outer.parent) ? staticKey(node) : undefined;
  if (key === undefined || (node as T.MemberExpression).object.type === 'Super') {
    expansion.redirect(call, 'mockable', [
      textOf(subject),
      node,
      ...(by ? [objectOf({ by })] : []),
    ]);
    return;
  }
  // `mockable(api.get)(1)` is `api.get(1)` in production, so here too the call keeps its `this`.
  const receiver = subject.get('object') as NodePath;
  expansion.redirect(call, 'mockable', [
    textOf(receiver),
    receiver.node,
    ...(by ? [objectOf({ by: singleField(key, by) })] : []),
  ]);
  call.replaceWith(memberOf(call.node, key));
}

function dropImport(declared: NodePath, name: string): void {
  const { node, parentPath } = declared;
  if (parentPath?.isImportDeclaration()) {
    (parentPath.node.specifiers.length === 1 ? parentPath : declared).remove();
  } else if (node.type === 'TSImportEqualsDeclaration') {
    declared.remove();
  } else if (
    node.type === 'VariableDeclarator' &&
    node.init &&
    loadedModule(rootOf(node.init)) !== undefined
  ) {
    const { id } = node;
    const isOther = (property: T.Node): boolean => !(name in t.getBindingIdentifiers(property));
    const others = id.type === 'ObjectPattern' ? id.properties.filter(isOther) : [];
    if (others.length === 0) declared.remove();
    else (id as T.ObjectPattern).properties = others;
  }
}

/** With seams off: each `mockable(X, { by })` becomes `X`, and imports that only fakes used go too. */
export function eraseMockables(uses: readonly Use[]): void {
  const inFakes = new Set<NodePath>();
  for (const use of uses) {
    if (fakeOf(use))
      use.args[1]?.traverse({ ReferencedIdentifier: (path) => void inFakes.add(path) });
  }
  const nodes = new Set([...inFakes].map(({ node }) => node));
  const bindings = new Set(
    [...inFakes].map(({ node, scope }) => scope.getBinding((node as T.Identifier).name)),
  );
  for (const { call } of uses) call.replaceWith(call.node.arguments[0] as T.Node);
  for (const binding of bindings) {
    if (binding?.referencePaths.every(({ node }) => nodes.has(node)))
      dropImport(binding.path, binding.identifier.name);
  }
}
