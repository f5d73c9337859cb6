// Which top-level names must go ahead of the imports with `beforeImports` or `mockModule`.

import type { NodePath, types as T } from '@babel/core';
import { t } from '../babel-api';
import { buildError, loadedModule, rootOf } from '../syntax';
import type { Binding } from '../watch/placement';
import { isInType, pragmaImports } from './import-uses';

function isHoistable({ kind, path, constant }: Binding): boolean {
  if (kind === 'module' || kind === 'const' || path.isTSImportEqualsDeclaration()) return true;
  // `var` is how older code, and a compiler, write an import.
  const init = path.isVariableDeclarator() ? path.node.init : undefined;
  return constant && !!init && loadedModule(rootOf(init)) !== undefined;
}

/** The top-level declaration of a name that Babel has no binding for. */
function unboundDeclaration(name: string, { body }: T.Program): T.Node | undefined {
  return body
    .map((each) => (each.type === 'ExportNamedDeclaration' && each.declaration) || each)
    .find(
      (node) =>
        (node.type === 'TSEnumDeclaration' || node.type === 'TSModuleDeclaration') &&
        t.isIdentifier(node.id, { name }),
    );
}

const isAmbient = (node: T.Node | undefined): boolean =>
  node !== undefined && 'declare' in node && node.declare === true;

/** What a declaration is, and what to write in its place. */
function kindAndFix(name: string, { type }: T.Node): [string, string] {
  if (type === 'FunctionDeclaration')
    return ['a function declaration', `Write it as const ${name} = () => { ... }`];
  if (type === 'ClassDeclaration')
    return ['a class declaration', `Write it as const ${name} = class { ... }`];
  if (type === 'VariableDeclarator')
    return [
      'a variable, which has no value by then',
      'Declare it with const, and keep what changes in a field of it',
    ];
  return ['an enum or a namespace', 'Import it from another file'];
}

/** Finds what the arguments of one use need. */
class Needs {
  readonly found = new Set<Binding>();

  constructor(
    private readonly verb: string,
    private readonly macroNames: ReadonlySet<T.Node>,
  ) {}

  /** @param through The constants that lead from the use to `path`. */
  search(path: NodePath, through: readonly string[]): void {
    const visit = (inner: NodePath): void => {
      if (inner.isJSXElement() || inner.isJSXFragment())
        for (const binding of pragmaImports(inner)) this.found.add(binding);
      else if (inner.isIdentifier() || inner.isJSXIdentifier()) this.name(inner, through);
    };
    visit(path);
    path.traverse({ enter: visit });
  }

  private name(path: NodePath, through: readonly string[]): void {
    const { node, parent, scope } = path as NodePath<T.Identifier>;
    const isUse = path.isReferencedIdentifier() || path.isBindingIdentifier();
    if (!isUse || this.macroNames.has(node) || this.macroNames.has(parent) || isInType(path))
      return;
    const binding = scope.getBinding(node.name);
    const program = scope.getProgramParent();
    if (binding && (binding.scope !== program || this.found.has(binding))) return;
    const declared =
      binding?.path.node ?? unboundDeclaration(node.name, program.block as T.Program);
    if (!declared || isAmbient(declared) || isAmbient(binding?.path.parent)) return;
    if (!binding || !isHoistable(binding)) throw this.refusal(path, declared, through);
    this.found.add(binding);
    if (binding.kind !== 'module') this.search(binding.path, [...through, node.name]);
  }

  private refusal(path: NodePath, declared: T.Node, through: readonly string[]): Error {
    const { name } = path.node as T.Identifier;
    const [kind, fix] = kindAndFix(name, declared);
    const route = through.length > 0 ? ` It is reached through ${through.join(', then ')}.` : '';
    return buildError(
      path,
      `${this.verb} runs before the rest of the file, so it can use only globals, imports and ` +
        `top-level constants. ${name} is ${kind}.${route} ${fix}.`,
    );
  }
}

/**
 * The imports and constants that an argument mentions, directly or through a constant, in the order
 * of the source. Any other name of the file is a build error.
 *
 * @param macroNames The nodes that name a part of the macro.
 */
export function needsOf(
  argument: NodePath | undefined,
  verb: string,
  macroNames: ReadonlySet<T.Node>,
): Binding[] {
  const needs = new Needs(verb, macroNames);
  if (argument) needs.search(argument, []);
  return [...needs.found].sort((a, b) => (a.path.node.start ?? 0) - (b.path.node.start ?? 0));
}
