import type { NodePath, types as T } from '@babel/core';
import {
  bare,
  barePath,
  buildError,
  isCall,
  isMember,
  loadedModule,
  rootOf,
  staticKey,
  textOf,
} from './syntax';

/** A written call, taken apart. */
export interface DecomposedCall {
  /** `'named-module'` for a call with a receiver, `'calling-module'` for a bare name. */
  form: 'named-module' | 'calling-module';
  /** The receiver as it was written, such as `'App.Sub'`. */
  module: string | undefined;
  /** The import specifier behind the root name, if it has one. */
  source: string | undefined;
  /** The function's name. A key that is computed at run time is given as written, in brackets. */
  name: string;
  /** How many arguments are written. A spread counts as one. */
  arity: number;
  args: NodePath[];
}

/** The expression inside `await`, parentheses and type syntax. */
export function seenThrough(wrapped: NodePath): NodePath {
  const path = barePath(wrapped);
  return path.isAwaitExpression() ? seenThrough(path.get('argument')) : path;
}

/** Whether an expression is a call, a `new` or a tagged template. */
export function isWrittenCall(path: NodePath): boolean {
  const { node } = seenThrough(path);
  return isCall(node) || node.type === 'NewExpression' || node.type === 'TaggedTemplateExpression';
}

/** Where an expression's root name was loaded from, and whether the expression is that whole module. */
export function originOf(
  path: NodePath,
  node = path.node,
  depth = 0,
): { source: string; isModule: boolean } | undefined {
  const root = rootOf(node);
  const isRoot = root === bare(node);
  const direct = loadedModule(root);
  if (direct !== undefined) return { source: direct, isModule: isRoot };

  const declared = root.type === 'Identifier' ? path.scope.getBinding(root.name)?.path : undefined;
  if (declared?.parent.type === 'ImportDeclaration') {
    return {
      source: declared.parent.source.value,
      isModule: isRoot && declared.isImportNamespaceSpecifier(),
    };
  }
  const declaration: T.Node | undefined = declared?.node;
  let value: T.Node | null | undefined;
  if (declaration?.type === 'VariableDeclarator') value = declaration.init;
  else if (declaration?.type === 'TSImportEqualsDeclaration') value = declaration.moduleReference;
  // `var a = a` would go round for ever.
  const aliased =
    declared && value && depth < 10 ? originOf(declared, value, depth + 1) : undefined;
  if (!aliased) return undefined;
  const isWhole = isRoot && (declaration as T.VariableDeclarator).id.type === 'Identifier';
  return { source: aliased.source, isModule: aliased.isModule && isWhole };
}

/** A function that is named: the callee of a written call, or a name on its own. */
export interface Callee {
  readonly path: NodePath;
  /** For a member, the expression that it is read from. */
  readonly receiver: NodePath | undefined;
  readonly name: string;
}

/** Takes apart a name or a member access. Undefined for anything else. */
export function readCallee(wrapped: NodePath): Callee | undefined {
  const path = barePath(wrapped);
  const { node } = path;
  if (node.type === 'Identifier') return { path, receiver: undefined, name: node.name };
  if (!isMember(node) || node.object.type === 'Super' || node.property.type === 'PrivateName')
    return undefined;
  const name = staticKey(node) ?? `[${textOf(path.get('property'))}]`;
  return { path, receiver: path.get('object'), name };
}

/** The callee of a call, a `new` or a tagged template. */
export function calleePath(call: NodePath): NodePath {
  return call.get(call.isTaggedTemplateExpression() ? 'tag' : 'callee');
}

/** A tag's first argument is its template, and the rest are the values in that. */
function argumentsOf(call: NodePath): NodePath[] {
  if (!call.isTaggedTemplateExpression()) return call.get('arguments');
  const strings = call.get('quasi');
  return [strings, ...strings.get('expressions')];
}

/**
 * Takes apart a call, or throws a build error that starts with `context`.
 *
 * @param isLink Says whether a callee that has no name, as in `make()(1)`, will do.
 */
export function readCall(
  wrapped: NodePath,
  context: string,
  example: string,
  isLink?: (callee: NodePath) => unknown,
): { call: NodePath; callee: Callee; args: NodePath[] } {
  const call = seenThrough(wrapped);
  if (!isWrittenCall(call))
    throw buildError(wrapped, `${context} a call, written out as in ${example}.`);
  const path = calleePath(call);
  const unnamed = (): Callee => ({ path, receiver: undefined, name: textOf(path) });
  const callee = readCallee(path) ?? (isLink?.(path) ? unnamed() : undefined);
  if (callee) return { call, callee, args: argumentsOf(call) };
  throw buildError(
    path,
    `${context} a call of a name or a public member, as in ${example}. Put this function in a variable first.`,
  );
}

/**
 * Takes a written call apart, for use in your own macros. It sees through `await`, `!`, `as`,
 * `satisfies`, parentheses, `?.` and type arguments, and throws a build error with a code frame on
 * anything but a call, `new` or tagged template of a name or a member.
 *
 * @example
 * // For `Api.fetch(1)`, where Api is imported from './api':
 * const { form, module, source, name, arity } = decomposeCall(path);
 * // 'named-module', 'Api', './api', 'fetch', 1
 */
export function decomposeCall(path: NodePath): DecomposedCall {
  const { callee, args } = readCall(path, 'Expected', 'Api.fetch(1) or fetch(1)');
  const { receiver, name } = callee;
  return {
    form: receiver ? 'named-module' : 'calling-module',
    module: receiver && textOf(barePath(receiver)),
    source: originOf(callee.path)?.source,
    name,
    arity: args.length,
    args,
  };
}
