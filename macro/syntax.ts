// Questions about syntax. Nothing here builds a node, so `mockery/ast` needs no Babel of its own.

import type { BabelFile, NodePath, types as T } from '@babel/core';

const WRAPPERS = new Set([
  ...['ParenthesizedExpression', 'TSNonNullExpression', 'TSAsExpression', 'TSSatisfiesExpression'],
  ...['TSTypeAssertion', 'TSInstantiationExpression', 'TypeCastExpression'],
]);

/** Parentheses, or syntax that only gives a type. */
export function isWrapper(node: T.Node): node is T.Node & { expression: T.Expression } {
  return WRAPPERS.has(node.type);
}

/** The expression inside any wrappers. */
export function bare(node: T.Node): T.Node {
  return isWrapper(node) ? bare(node.expression) : node;
}

/** The same for a path. */
export function barePath(path: NodePath): NodePath {
  return isWrapper(path.node) ? barePath(path.get('expression')) : path;
}

/** The outermost wrapper around a path, or the path. */
export function wrappedPath(path: NodePath): NodePath {
  return path.parentPath && isWrapper(path.parent) ? wrappedPath(path.parentPath) : path;
}

export type Member = T.MemberExpression | T.OptionalMemberExpression;
type Call = T.CallExpression | T.OptionalCallExpression;

export function isMember(node: T.Node): node is Member {
  return node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';
}

export function isCall(node: T.Node): node is Call {
  return node.type === 'CallExpression' || node.type === 'OptionalCallExpression';
}

export function isFunctionLiteral(
  node: T.Node,
): node is T.FunctionExpression | T.ArrowFunctionExpression {
  return node.type === 'FunctionExpression' || node.type === 'ArrowFunctionExpression';
}

/** The value of a string or number literal. */
export function literalKey(wrapped: T.Node): string | number | undefined {
  const node = bare(wrapped);
  if (node.type === 'StringLiteral' || node.type === 'NumericLiteral') return node.value;
  const isPlainTemplate = node.type === 'TemplateLiteral' && node.expressions.length === 0;
  return isPlainTemplate ? node.quasis[0]?.value.cooked : undefined;
}

/** The key of a member access or a property, if the source fixes it. */
export function staticKey(
  node: Member | T.ObjectProperty | T.ObjectMethod | T.ClassProperty,
): string | undefined {
  const key = 'property' in node ? node.property : node.key;
  return !node.computed && key.type === 'Identifier' ? key.name : literalKey(key)?.toString();
}

/** `root.a['b']`, taken apart. */
export interface Chain {
  readonly root: T.Identifier | T.ThisExpression;
  readonly keys: readonly string[];
}

/** The chain that an expression is, if it only reads fixed keys from a name or `this`. */
export function chainOf(wrapped: T.Node): Chain | undefined {
  const node = bare(wrapped);
  if (node.type === 'Identifier' || node.type === 'ThisExpression') return { root: node, keys: [] };
  if (!isMember(node)) return undefined;
  const key = staticKey(node);
  const above = key === undefined ? undefined : chainOf(node.object);
  return above && { root: above.root, keys: [...above.keys, key as string] };
}

/** The leftmost expression of member accesses. */
export function rootOf(wrapped: T.Node): T.Node {
  const node = bare(wrapped);
  return isMember(node) ? rootOf(node.object) : node;
}

/** The specifier of `require('x')` or `await import('x')`. */
export function loadedModule(wrapped: T.Node): string | undefined {
  const outer = bare(wrapped);
  const node = outer.type === 'AwaitExpression' ? bare(outer.argument) : outer;
  let source: T.Node | undefined;
  if (node.type === 'ImportExpression') source = node.source;
  else if (node.type === 'TSExternalModuleReference') source = node.expression;
  else if (node.type === 'CallExpression') {
    const { callee } = node;
    if (callee.type === 'Import' || (callee.type === 'Identifier' && callee.name === 'require'))
      source = node.arguments[0];
  }
  return source?.type === 'StringLiteral' ? source.value : undefined;
}

/** An expression as it was written, with later lines moved left by its own line's indent. */
export function textOf(path: NodePath): string {
  const { start, end } = path.node;
  const code = path.hub.getCode();
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- a path prints its code
  if (!code || typeof start !== 'number' || typeof end !== 'number') return path.toString();
  const text = code.slice(start, end);
  if (!text.includes('\n')) return text;
  const [indent = ''] = /^[ \t]*/.exec(code.slice(code.lastIndexOf('\n', start) + 1, start)) ?? [];
  return text.replaceAll('\r\n', '\n').replaceAll(`\n${indent}`, '\n');
}

/** A build error with a code frame. babel-plugin-macros leaves the words of a `MacroError` alone. */
export function buildError(path: NodePath, message: string): Error {
  const error = path.buildCodeFrameError(message);
  error.name = 'MacroError';
  return error;
}

/** Where a node starts, as `file:line:column`. */
export function placeIn(file: BabelFile, { loc }: T.Node): string {
  const { line = 0, column = 0 } = loc?.start ?? {};
  return `${file.opts.filename ?? 'unknown'}:${line}:${column + 1}`;
}
