// Every compiler and loader runs `import` declarations first. So that code can run between them,
// each becomes a `require` or an `await import()`, and its names become reads of what that gave.

import type { BabelFile, NodePath, types as T } from '@babel/core';
import { memberOf, objectOf, t } from '../babel-api';
import { buildError, wrappedPath } from '../syntax';
import type { Binding } from '../watch/placement';
import { isInType, mayBeMetadata, pragmaImports } from './import-uses';

// These find their uses by the import, and load nothing of the project's.
const TOOL = /^(?:mockery(?:\/.*)?|vitest|@jest\/globals|node:test)$|[./]macro(?:\.c?js)?$/;

type Specifier = T.ImportDeclaration['specifiers'][number];

const isTypeOnly = (node: T.Node): boolean =>
  ('importKind' in node && /^type/.test(node.importKind ?? '')) ||
  ('exportKind' in node && node.exportKind === 'type');

/** The export that a specifier takes. A namespace takes none. */
function exportOf(node: Specifier): string | undefined {
  if (node.type !== 'ImportSpecifier')
    return node.type === 'ImportDefaultSpecifier' ? 'default' : undefined;
  return node.imported.type === 'Identifier' ? node.imported.name : node.imported.value;
}

/** Whether the file will run as CommonJS. */
export function becomesCommonJs({ opts }: BabelFile): boolean {
  const plugins = (opts.plugins ?? []) as { key?: string }[];
  return (
    opts.caller?.supportsStaticESM === false ||
    plugins.some(({ key }) => key === 'transform-modules-commonjs')
  );
}

function redirect(use: NodePath, module: string, key: string | undefined): void {
  if (use.parentPath?.isExportSpecifier() || use.isExportDeclaration()) {
    throw buildError(
      use,
      'A file that uses beforeImports or mockModule loads its imports late, so it cannot export one.',
    );
  }
  const { loc = null } = use.node;
  if (use.isJSXIdentifier()) {
    const id = t.jsxIdentifier(module);
    const name = key === undefined ? id : t.jsxMemberExpression(id, t.jsxIdentifier(key));
    const element = use.findParent((each) => each.isJSXElement())?.node as T.JSXElement;
    use.replaceWith(name);
    if (element.closingElement)
      element.closingElement.name = t.cloneNode(element.openingElement.name);
    return;
  }
  const id = Object.assign(t.identifier(module), { loc });
  const read = key === undefined ? id : Object.assign(memberOf(id, key), { loc });
  const { key: place, parent } = wrappedPath(use);
  const isCalled = place === 'tag' || (place === 'callee' && parent.type !== 'NewExpression');
  if (use.parent.type === 'ObjectProperty') use.parent.shorthand = false;
  // The module must not become the call's `this`.
  use.replaceWith(
    isCalled && key !== undefined ? t.sequenceExpression([t.numericLiteral(0), read]) : read,
  );
}

/** Takes a file's imports away, and gives the statements that load them. */
class Deferral {
  private readonly isTypeScript: boolean;
  private readonly pragmas: readonly Binding[];

  constructor(
    private readonly file: BabelFile,
    private readonly isCommonJs: boolean,
  ) {
    this.isTypeScript = (file.opts.parserOpts?.plugins ?? []).flat().includes('typescript');
    let hasJsx = false;
    t.traverseFast(file.path.node, (node) => void (hasJsx ||= t.isJSX(node)));
    this.pragmas = hasJsx ? pragmaImports(file.path) : [];
  }

  statementsFor({ node }: NodePath<T.ImportDeclaration>): T.Statement[] {
    const { scope } = this.file;
    const module = scope.generateUid(node.source.value.replace(/\.\w+$|.*\//g, ''));
    const taken: (string | undefined)[] = [];
    const copies: T.Statement[] = [];
    for (const specifier of node.specifiers.filter((each) => !isTypeOnly(each))) {
      const binding = scope.getBinding(specifier.local.name) as Binding;
      const key = exportOf(specifier);
      const uses = [...new Set(binding.referencePaths)];
      const values = uses.filter(
        (use) =>
          !isInType(use) &&
          !use.findParent((each) => isTypeOnly(each.node) && each.isExportNamedDeclaration()),
      );
      // A later compiler may write a use of its own.
      const keepsName =
        this.pragmas.includes(binding) || uses.some((use) => isInType(use) && mayBeMetadata(use));
      if (values.length > 0 || keepsName) taken.push(key);
      for (const use of values)
        if (!use.findParent((each) => each.isJSXClosingElement())) redirect(use, module, key);
      const id = t.identifier(module);
      if (keepsName) copies.push(variable(specifier.local.name, key ? memberOf(id, key) : id));
    }
    const load = this.load(node, taken);
    if (taken.length > 0) return [variable(module, load, node), ...copies];
    const isForTypes = this.isTypeScript && node.specifiers.length > 0;
    return isForTypes ? [] : [Object.assign(t.expressionStatement(load), { loc: node.loc })];
  }

  private load(node: T.ImportDeclaration, taken: readonly (string | undefined)[]): T.Expression {
    const source = t.cloneNode(node.source);
    const placed = (call: T.CallExpression): T.Expression => Object.assign(call, { loc: node.loc });
    if (!this.isCommonJs) {
      const attributes = (node.attributes ?? []).map(({ key, value }) =>
        t.objectProperty(key, value),
      );
      const options = attributes.length ? [objectOf({ with: t.objectExpression(attributes) })] : [];
      return t.awaitExpression(placed(t.callExpression(t.import(), [source, ...options])));
    }
    const required = placed(t.callExpression(t.identifier('require'), [source]));
    if (!taken.includes(undefined) && !taken.includes('default')) return required;
    const helper = taken.every((key) => key === 'default') ? 'Default' : 'Wildcard';
    const file = this.file as BabelFile & { addHelper(name: string): T.Identifier };
    return t.callExpression(file.addHelper(`interopRequire${helper}`), [required]);
  }
}

function variable(name: string, value: T.Expression, from?: T.Node): T.Statement {
  const declaration = t.variableDeclaration('var', [
    t.variableDeclarator(t.identifier(name), value),
  ]);
  return Object.assign(declaration, { loc: from?.loc });
}

/** Removes the file's imports. Gives, for each in the order of the source, the statements that load it. */
export function deferImports(file: BabelFile, isCommonJs: boolean): Map<T.Node, T.Statement[]> {
  const statements = file.path.get('body').filter(({ node }) => !isTypeOnly(node));
  const reexport = statements.find(
    (path) => path.isExportDeclaration() && 'source' in path.node && path.node.source,
  );
  if (reexport) {
    throw buildError(
      reexport,
      'This module would load before beforeImports and mockModule. Export it from another file.',
    );
  }
  const deferral = new Deferral(file, isCommonJs);
  const imports = statements
    .filter((path) => path.isImportDeclaration())
    .filter(({ node }) => !TOOL.test(node.source.value));
  const loads = new Map<T.Node, T.Statement[]>(
    imports.map((path) => [path.node, deferral.statementsFor(path)]),
  );
  for (const path of imports) path.remove();
  return loads;
}
