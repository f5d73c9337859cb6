// Puts a statement where a name has just been bound.

import type { NodePath, types as T } from '@babel/core';
import { t } from '../babel-api';
import { chainOf, isCall } from '../syntax';

export type Binding = NonNullable<ReturnType<NodePath['scope']['getBinding']>>;

// What each block has been given so far, so that later statements follow earlier ones.
const added = new WeakSet<T.Node>();

function insertAt(list: T.Statement[], from: number, statement: T.Statement): void {
  let index = from;
  while (added.has(list[index] as T.Node)) index++;
  list.splice(index, 0, statement);
  added.add(statement);
}

/** At the start of the body of a function or loop. */
function insertAtStartOf({ node }: NodePath, statement: T.Statement): void {
  const owner = node as T.Function | T.Loop;
  if (owner.body.type !== 'BlockStatement') {
    const { body } = owner;
    owner.body = t.blockStatement([t.isStatement(body) ? body : t.returnStatement(body)]);
  }
  insertAt(owner.body.body, 0, statement);
}

/** Straight after a declaration takes effect. For a function, which is hoisted, that is the start of its block. */
export function insertAfterBinding(
  declared: NodePath,
  statement: T.Statement,
  header: T.Statement[],
): void {
  const declaration = declared.isVariableDeclarator() ? declared.parentPath : declared;
  const { parentPath } = declaration;
  if (parentPath?.isLoop() && declaration.key !== 'body') {
    insertAtStartOf(parentPath, statement);
    return;
  }
  const outer = parentPath?.isExportDeclaration() ? parentPath : declaration;
  if (!Array.isArray(outer.container) || !outer.isStatement()) return;
  const list = outer.container as T.Statement[];
  if (declared.isFunctionDeclaration()) {
    if (outer.parentPath.isProgram()) header.push(statement);
    else insertAt(list, 0, statement);
  } else if (declared.isVariableDeclarator()) {
    insertAfterDeclarator(declared.node, list, statement);
  } else {
    insertAt(list, list.indexOf(outer.node) + 1, statement);
  }
}

/** Where a name first has its value. For an import or a global, that is the file's `header`. */
export function insertAtBinding(
  binding: Binding | undefined,
  statement: T.Statement,
  header: T.Statement[],
): void {
  if (!binding || binding.kind === 'module') header.push(statement);
  else if (binding.kind === 'param') insertAtStartOf(binding.scope.path, statement);
  else insertAfterBinding(binding.path, statement, header);
}

// In `const repo = new Repo(), result = act(repo)`, the watch must come between the two.
function insertAfterDeclarator(
  declarator: T.VariableDeclarator,
  list: T.Statement[],
  statement: T.Statement,
): void {
  const [name = ''] = Object.keys(t.getBindingIdentifiers(declarator.id));
  for (const [index, each] of list.entries()) {
    const declaration = each.type === 'ExportNamedDeclaration' ? each.declaration : each;
    if (declaration?.type !== 'VariableDeclaration') continue;
    // `getters` replaces its declarator, so it is found again by name.
    const position = declaration.declarations.findIndex((other) => other === declarator);
    const named = declaration.declarations.some(({ id }) => name in t.getBindingIdentifiers(id));
    if (position < 0 && !named) continue;
    const later = position < 0 ? [] : declaration.declarations.splice(position + 1);
    if (later.length > 0) {
      const remainder = t.variableDeclaration(declaration.kind, later);
      list.splice(
        index + 1,
        0,
        each === declaration ? remainder : t.exportNamedDeclaration(remainder),
      );
    }
    insertAt(list, index + 1, statement);
    return;
  }
}

/** Whether the runner moves this call above the imports, where the runtime is not loaded yet. */
export function isHoistedByRunner({ node }: NodePath): boolean {
  const chain = isCall(node) ? chainOf(node.callee) : undefined;
  return (
    chain?.root.type === 'Identifier' &&
    /^(?:jest|vi)\.(?:mock|hoisted)$/.test([chain.root.name, ...chain.keys].join('.'))
  );
}
