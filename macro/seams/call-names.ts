import type { BabelFile, types as T } from '@babel/core';
import { t } from '../babel-api';
import { bare, loadedModule, rootOf } from '../syntax';
import type { Survey } from './survey';
import { namedFunctions } from './survey';

// Runners and macros find their own calls by their shape, so those stay as they were written.
const LEFT_ALONE =
  /^(?:mockery(?:\/.*)?|vitest(?:\/.*)?|@jest\/globals|node:test)$|[./]macro(?:\.c?js)?$/;

// A string, number or RegExp has no function that a test would name.
const LITERAL = /^\w+Literal$/;

/** A name whose calls get seams. */
export interface SeamedName {
  /** Calls of the name itself get one, as well as calls of its members. */
  readonly isCallee: boolean;
  /** It can be read from the top of the file. */
  readonly isTopLevel: boolean;
}

/** Whether an expression loads a module, or a part of one, whose calls get seams. */
export function loadsSeamedModule(node: T.Node): boolean {
  const source = loadedModule(rootOf(node));
  return source !== undefined && !LEFT_ALONE.test(source);
}

function declaredBy(statement: T.Statement): T.Identifier[] {
  const node = ('declaration' in statement && statement.declaration) || statement;
  if (node.type === 'ImportDeclaration') {
    return LEFT_ALONE.test(node.source.value) || node.importKind === 'type'
      ? []
      : node.specifiers.map(({ local }) => local);
  }
  if (node.type === 'TSImportEqualsDeclaration') return [node.id];
  if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration')
    return node.id ? [node.id] : [];
  if (node.type !== 'VariableDeclaration' || node.declare) return [];
  return node.declarations.flatMap(({ id, init }) => {
    if (init && node.kind === 'const' && id.type === 'Identifier' && LITERAL.test(bare(init).type))
      return [];
    if (init && loadedModule(rootOf(init)) !== undefined && !loadsSeamedModule(init)) return [];
    return Object.values(t.getBindingIdentifiers(id));
  });
}

/**
 * The imported and top-level names of a file. Call it before the definition seams go in.
 * A name that an inner scope declares again gets a seam there too, which does no harm.
 */
export function topLevelNames(
  { ast, scope }: BabelFile,
  survey: Survey,
): (seamed: ReadonlySet<T.Node>) => Map<string, SeamedName> {
  const functions = new Map(ast.program.body.flatMap(namedFunctions));
  // Names that other plugins added have no place in the source.
  const ids = ast.program.body
    .flatMap(declaredBy)
    .filter(({ loc, name }) => loc && name !== 'require' && name !== 'eval');
  return (seamed) =>
    new Map(
      ids.map(({ name }) => {
        const fn = functions.get(name);
        const needsNone =
          fn &&
          (seamed.has(fn) || survey.isIgnored(fn)) &&
          scope.getBinding(name)?.constant !== false;
        return [name, { isCallee: !needsNone, isTopLevel: true }];
      }),
    );
}
