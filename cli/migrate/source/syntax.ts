// Questions about syntax that every rule asks.

import { traverse, types as t, type NodePath, type types as T } from '@babel/core';
import { parse, type ParserPlugin } from '@babel/parser';

type Call = NodePath<T.CallExpression>;
export type Binding = NonNullable<ReturnType<NodePath['scope']['getBinding']>>;

export const isTypeScript = (name: string): boolean => /\.[cm]?tsx?$/.test(name);

export function parseSource(name: string, source: string): T.File {
  const plugins: ParserPlugin[] = ['decorators-legacy', isTypeScript(name) ? 'typescript' : 'flow'];
  if (!/\.[cm]?ts$/.test(name)) plugins.push('jsx');
  return parse(source, {
    plugins,
    sourceType: 'unambiguous',
    allowAwaitOutsideFunction: true,
    allowReturnOutsideFunction: true,
    allowUndeclaredExports: true,
    createParenthesizedExpressions: true,
    attachComment: false,
  });
}

/** A file's program, with its scopes. */
export function programOf(ast: T.File): NodePath<T.Program> {
  let program: NodePath<T.Program> | undefined;
  traverse(ast, {
    Program(path) {
      program = path;
      path.skip();
    },
  });
  return program as NodePath<T.Program>;
}

export const child = (path: NodePath, key: string): NodePath => path.get(key) as NodePath;
export const children = (path: NodePath, key: string): NodePath[] => path.get(key) as NodePath[];
export const argumentsOf = (call: NodePath): NodePath[] => children(call, 'arguments');
export const isMember = ({ node }: NodePath): boolean =>
  t.isMemberExpression(node) || t.isOptionalMemberExpression(node);
export const isCall = ({ node }: NodePath): boolean =>
  t.isCallExpression(node) || t.isOptionalCallExpression(node);
export const startOf = ({ node }: NodePath): number => node.start ?? 0;
export const isInside = (inner: NodePath, outer: NodePath): boolean =>
  startOf(outer) <= startOf(inner) && (inner.node.end ?? 0) <= (outer.node.end ?? 0);

/** A node as Babel prints it, whatever its layout in the file. */
export const printed = (path: { toString(): string } | undefined): string => path?.toString() ?? '';

export const bindingOf = (path: NodePath): Binding | undefined =>
  path.isIdentifier() || path.isJSXIdentifier() ? path.scope.getBinding(path.node.name) : undefined;

export function stringOf(path: NodePath | undefined): string | undefined {
  const node = path && unwrap(path).node;
  if (t.isStringLiteral(node)) return node.value;
  const isPlain = t.isTemplateLiteral(node) && node.expressions.length === 0;
  return isPlain ? (node.quasis[0]?.value.cooked ?? undefined) : undefined;
}

/** The name of a member or of a property, if it is written out. */
export function keyOf(path: NodePath): string | undefined {
  const key = child(path, isMember(path) ? 'property' : 'key');
  if (!key.node) return undefined;
  const { computed } = path.node as { computed?: boolean };
  return key.isIdentifier() && !computed ? key.node.name : stringOf(key);
}

/** The name of the method that a call calls. */
export function methodOf(path: NodePath): string | undefined {
  const callee = isCall(path) ? child(path, 'callee') : undefined;
  return callee && isMember(callee) ? keyOf(callee) : undefined;
}

export const receiverOf = (call: NodePath): NodePath => child(call, 'callee.object');

/** What an imported name is called in its module. */
export function importedName(binding: Binding | undefined): string | undefined {
  const node = binding?.path.node;
  if (!t.isImportSpecifier(node)) return undefined;
  return t.isIdentifier(node.imported) ? node.imported.name : node.imported.value;
}

export const importedFrom = (binding: Binding | undefined): string | undefined =>
  t.isImportDeclaration(binding?.path.parent) ? binding.path.parent.source.value : undefined;

/** Whether a name is `jest` or `vi`. */
export function isRunner(path: NodePath): boolean {
  if (!path.isIdentifier()) return false;
  const binding = bindingOf(path);
  if (binding && binding.kind !== 'module' && !originOf(path)) return false;
  return /^(?:jest|vi|vitest)$/.test(importedName(binding) ?? path.node.name);
}

/** The `fn` of `jest.fn()` or `vi.fn()`. */
export function runnerMethod(path: NodePath): string | undefined {
  const method = methodOf(path);
  return method !== undefined && isRunner(receiverOf(path)) ? method : undefined;
}

export function isMockedCall(path: NodePath): boolean {
  if (!path.isCallExpression() || path.node.arguments.length === 0) return false;
  const binding = bindingOf(child(path, 'callee'));
  const isImported = importedName(binding) === 'mocked' && /jest/.test(importedFrom(binding) ?? '');
  return isImported || runnerMethod(path) === 'mocked';
}

const WRAPPER = /^(?:Parenthesized|TSAs|TSSatisfies|TSNonNull|TypeCast)Expression|^TSTypeAssertion/;

/** An expression without what only changes its type. */
export function unwrap(path: NodePath): NodePath {
  if (WRAPPER.test(path.node.type)) return unwrap(child(path, 'expression'));
  return isMockedCall(path) ? unwrap(child(path, 'arguments.0')) : path;
}

/** An expression with all that only changes its type. */
export function wrapped(path: NodePath): NodePath {
  const parent = path.parentPath as NodePath;
  const isWrapped =
    path.key === 'expression'
      ? WRAPPER.test(parent.node.type)
      : path.key === 0 && isMockedCall(parent);
  return isWrapped ? wrapped(parent) : path;
}

/** The call of a method on this expression, as `.mockClear()` is on `f` in `f.mockClear()`. */
export function callOn(path: NodePath): NodePath | undefined {
  const { key, parentPath: member } = wrapped(path);
  const isCalled = key === 'object' && member?.key === 'callee';
  return isCalled && isCall(member.parentPath as NodePath)
    ? (member.parentPath as Call)
    : undefined;
}

/** The leftmost part of `a.b.c`. */
export function rootOf(path: NodePath): NodePath {
  const bare = unwrap(path);
  return isMember(bare) ? rootOf(child(bare, 'object')) : bare;
}

/** Every expression that is given to a variable as a whole. Any other write is `undefined`. */
export function valuesOf({ path, constantViolations }: Binding): (NodePath | undefined)[] {
  const isPlain = path.isVariableDeclarator() && t.isIdentifier(path.node.id);
  const isInLoop = path.parentPath?.key === 'left';
  const first = !isPlain || isInLoop ? [undefined] : path.node.init ? [child(path, 'init')] : [];
  const later = constantViolations.map((each) =>
    each.isAssignmentExpression({ operator: '=' }) && t.isIdentifier(each.node.left)
      ? child(each, 'right')
      : undefined,
  );
  return [...first, ...later];
}

/** What a name was declared as, or first given. Any other expression stands for itself. */
export function meaningOf(value: NodePath): NodePath | undefined {
  const binding = bindingOf(value);
  return binding?.path.isVariableDeclarator() ? valuesOf(binding)[0] : (binding?.path ?? value);
}

/** The uses of a function that is declared, or that a variable starts with. */
export function usesOfFunction(fn: NodePath): NodePath[] | undefined {
  const parent = fn.parentPath as NodePath;
  const id = child(fn.isFunctionDeclaration() ? fn : parent, 'id');
  return id.isIdentifier() ? parent.scope.getBinding(id.node.name)?.referencePaths : undefined;
}

/** The module that `require('m')`, `await import('m')` or `jest.requireMock('m')` gives. */
export function loadedBy(path: NodePath): string | undefined {
  const bare = unwrap(path);
  if (bare.isAwaitExpression()) return loadedBy(child(bare, 'argument'));
  if (!bare.isCallExpression()) return undefined;
  const { callee } = bare.node;
  const loads =
    t.isImport(callee) ||
    t.isIdentifier(callee, { name: 'require' }) ||
    /^(?:require|import)Mock$/.test(runnerMethod(bare) ?? '');
  return loads ? stringOf(argumentsOf(bare)[0]) : undefined;
}

/** A module, and the keys that lead from it to a value. A default import is the key `default`. */
interface Origin {
  module: string;
  keys: string[];
}

/** The module that a name or a member comes from. */
export function originOf(path: NodePath): Origin | undefined {
  const bare = unwrap(path);
  if (isMember(bare)) {
    const origin = originOf(child(bare, 'object'));
    return origin && { ...origin, keys: [...origin.keys, keyOf(bare) ?? '?'] };
  }
  const loaded = loadedBy(bare);
  if (loaded !== undefined) return { module: loaded, keys: [] };
  const binding = bindingOf(bare);
  return binding && originOfBinding(binding);
}

export function originOfBinding(binding: Binding): Origin | undefined {
  const module = importedFrom(binding);
  if (module !== undefined) {
    const name = binding.path.isImportDefaultSpecifier() ? 'default' : importedName(binding);
    return { module, keys: name === undefined ? [] : [name] };
  }
  const { path, constant, identifier } = binding;
  if (!constant || !path.isVariableDeclarator() || !path.node.init) return undefined;
  const root = rootOf(child(path, 'init'));
  const isEarlier = (bindingOf(root)?.path.node.end ?? Infinity) <= startOf(path);
  const origin = isEarlier || loadedBy(root) ? originOf(child(path, 'init')) : undefined;
  if (!origin || t.isIdentifier(path.node.id)) return origin;
  if (!t.isObjectPattern(path.node.id)) return undefined;
  const property = children(path, 'id.properties').find(
    ({ node }) => t.isObjectProperty(node) && node.value === identifier,
  );
  return property && { ...origin, keys: [...origin.keys, keyOf(property) ?? '?'] };
}

/** Each use of a name in an expression, outside its types. */
export function namesIn(path: NodePath): NodePath[] {
  const names: NodePath[] = [];
  const visit = (each: NodePath): void => {
    if (t.isTSType(each.node) || t.isTSTypeAnnotation(each.node)) return each.skip();
    const isUse = each.isReferencedIdentifier() || (each.key === 'left' && bindingOf(each));
    const binding = isUse ? bindingOf(each) : undefined;
    if (isUse && !(binding && isInside(binding.path, path))) names.push(each);
  };
  visit(path);
  path.traverse({ enter: visit });
  return names;
}

/** Whether an expression's names mean the same at another place. */
export const meansSameAt = (path: NodePath, place: NodePath): boolean =>
  namesIn(path).every(
    (name) => bindingOf(name) === place.scope.getBinding((name.node as T.Identifier).name),
  );
