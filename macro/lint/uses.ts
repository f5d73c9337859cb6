// Where a file uses the macro's names, found through ESLint's scopes, so an alias counts and a namesake does not.

import type { Rule, Scope } from 'eslint';

/** One mention of a name of the macro: `given`, or `m.given`. */
export interface Use {
  name: string;
  node: Rule.Node;
}

const isMacro = (node: { type: string; value?: unknown } | undefined): boolean =>
  node?.value === 'mockery/macro' || node?.value === 'mockery/mock.macro';

/** The name that a variable was imported as, or `*` for the whole macro. */
function importedAs({ defs: [definition] }: Scope.Variable): string | undefined {
  const node = definition?.node as Rule.Node | undefined;
  if (node?.parent?.type === 'ImportDeclaration' && isMacro(node.parent.source)) {
    if (node.type !== 'ImportSpecifier') return '*';
    return node.imported.type === 'Identifier' ? node.imported.name : String(node.imported.value);
  }
  if (node?.type !== 'VariableDeclarator' || node.init?.type !== 'CallExpression') return undefined;
  const { callee, arguments: args } = node.init;
  if (callee.type !== 'Identifier' || callee.name !== 'require' || !isMacro(args[0]))
    return undefined;
  const { parent } = definition?.name as Rule.Node;
  return parent?.type === 'Property' && parent.key.type === 'Identifier' ? parent.key.name : '*';
}

export function usesOfMacro({ scopes }: Scope.ScopeManager): Use[] {
  return scopes
    .flatMap((scope) => scope.variables)
    .flatMap((variable) => {
      const name = importedAs(variable);
      if (name === undefined) return [];
      return variable.references.flatMap(({ identifier }): Use[] => {
        const node = identifier as Rule.Node;
        if (name !== '*') return [{ name, node }];
        const { parent } = node;
        return parent?.type === 'MemberExpression' && parent.property.type === 'Identifier'
          ? [{ name: parent.property.name, node: parent }]
          : [];
      });
    });
}
