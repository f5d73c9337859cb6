// Marks the place in a test file at which its imports have loaded.

import type { types as T } from '@babel/core';
import { t } from '../babel-api';
import { bare, isCall, isMember, loadedModule, rootOf } from '../syntax';
import type { Expansion } from './expansion';

/** The name that a chain of calls and members starts from, as `test` in `test.each(rows)(...)`. */
function startingName(wrapped: T.Node): string | undefined {
  const node = bare(wrapped);
  if (isCall(node)) return startingName(node.callee);
  if (isMember(node)) return startingName(node.object);
  if (node.type === 'TaggedTemplateExpression') return startingName(node.tag);
  return node.type === 'Identifier' ? node.name : undefined;
}

/** Whether a file calls `test`, `describe` or their like. */
export function definesTests(program: T.Program): boolean {
  let found = false;
  t.traverseFast(program, (node) => {
    found ||= isCall(node) && /^[fx]?(?:test|it|describe|suite)$/.test(startingName(node) ?? '');
  });
  return found;
}

const isLoad = (node: T.Node | null | undefined): boolean =>
  node !== null && node !== undefined && loadedModule(rootOf(node)) !== undefined;

/** Whether a statement can stand among a file's imports: it loads a module, or runs no code of the project's. */
export function isAmongImports(statement: T.Statement): boolean {
  if (statement.type === 'VariableDeclaration')
    return statement.declarations.every(({ init }) => !init || isLoad(init) || t.isLiteral(init));
  if (statement.type !== 'ExpressionStatement')
    return /^(?:Import|Function|TS(?:Import|Interface|TypeAlias))/.test(statement.type);
  const { expression } = statement;
  return isLoad(expression) || /^(?:jest|vi)$/.test(startingName(expression) ?? '');
}

/** Adds the mark, after the `import`s and `require`s that the file starts with. */
export function markImportsLoaded(expansion: Expansion): void {
  const program = expansion.file.path.node;
  if (!definesTests(program)) return;
  const index = program.body.findIndex((statement) => !isAmongImports(statement));
  if (index < 0) return;
  const [first] = expansion.file.path.get('body').slice(index);
  first?.insertBefore(t.expressionStatement(expansion.call('importsLoaded')));
}
