// The constants that `export` shares, and the copies that Babel makes for `import`.

import type { types as T } from '@babel/core';
import { memberOf, t } from '../../babel-api';
import { bare } from '../../syntax';
import type { Shared } from './shared';
import { definesFunction } from './shared';

/** The name that a specifier gives, which may be written as a string. */
export const nameIn = (node: T.Identifier | T.StringLiteral): string =>
  node.type === 'Identifier' ? node.name : node.value;

function addExport(shared: Shared, name: string, key: string): void {
  shared.add(name, shared.isCommonJs ? shared.exports() : undefined, key);
}

/** `export default value` has no variable that could be assigned, so it gets one. */
function readDefault(node: T.ExportDefaultDeclaration, shared: Shared): void {
  const { program, declarations, scope } = shared;
  if (!t.isExpression(node.declaration) || definesFunction(node.declaration)) return;
  if (shared.survey.isIgnored(node)) return;
  const value = bare(node.declaration);
  const written = value.type === 'Identifier' ? value.name : undefined;
  const own = written && declarations.get(written);
  // A function, a class or a type.
  if (written && !own && !/^(?:project|package)$/.test(scope.meaning(written))) return;
  const isSame =
    own && program.body.indexOf(own) < program.body.indexOf(node) && !shared.isAssigned(written);
  const name = isSame ? written : shared.preamble.variable().name;
  const declaration = t.variableDeclaration('var', []);
  if (!isSame) declarations.set(name, declaration);
  addExport(shared, name, 'default');
  shared.changes.push(() => {
    const specifier = t.exportSpecifier(t.identifier(name), t.identifier('default'));
    const exported = t.exportNamedDeclaration(null, [specifier]);
    declaration.declarations = [
      t.variableDeclarator(t.identifier(name), node.declaration as T.Expression),
    ];
    const statements = isSame ? [exported] : [declaration, exported];
    t.inherits(statements[0], node);
    program.body.splice(program.body.indexOf(node), 1, ...statements);
  });
}

/** For a namespace, or a default beside names, Babel gives the file its own copy of a CommonJS module. */
function readImport({ specifiers, source }: T.ImportDeclaration, shared: Shared): void {
  const [first, second] = specifiers;
  if (!shared.isCommonJs || !first || shared.scope.meaning(first.local.name) === 'tool') return;
  let namespace = specifiers.find(({ type }) => type === 'ImportNamespaceSpecifier')?.local;
  if (!namespace && first.type === 'ImportDefaultSpecifier' && second) {
    namespace = shared.preamble.variable();
    const added = t.importDeclaration([t.importNamespaceSpecifier(namespace)], t.cloneNode(source));
    shared.changes.push(() => shared.program.body.push(added));
  }
  if (namespace) shared.addCopy(namespace, memberOf(namespace, 'default'));
}

/** Notes what a top-level statement exports or imports. */
export function readEsModule(node: T.Statement, shared: Shared): void {
  if (node.type === 'ExportDefaultDeclaration') readDefault(node, shared);
  else if (node.type === 'ImportDeclaration') readImport(node, shared);
  else if (node.type === 'ExportNamedDeclaration' && !node.source) {
    if (node.declaration)
      for (const name in t.getOuterBindingIdentifiers(node.declaration))
        addExport(shared, name, name);
    for (const each of node.specifiers)
      if (each.type === 'ExportSpecifier')
        addExport(shared, each.local.name, nameIn(each.exported));
  }
}
