// Builds the object that the runtime knows as `Overridden`.

import type { NodePath, types as T } from '@babel/core';
import { objectOf, t } from '../babel-api';
import { isWrittenCall, originOf, readCallee } from '../decompose';
import { buildError, textOf } from '../syntax';
import { calleeFields } from './callee';
import type { Expansion } from './expansion';
import type { Use } from './usage';

/** The name under which a module exports what a declaration imports. */
function importedName({ node }: NodePath): string | undefined {
  if (node.type === 'ImportDefaultSpecifier') return 'default';
  if (node.type !== 'ImportSpecifier') return undefined;
  return node.imported.type === 'Identifier' ? node.imported.name : node.imported.value;
}

function constantFields(path: NodePath, name: string): Parameters<typeof objectOf>[0] {
  const binding = path.scope.getBinding(name);
  const origin = originOf(path);
  if (origin?.isModule && !binding?.path.isImportDefaultSpecifier())
    throw buildError(
      path,
      `${name} is a whole module. Name one of its constants, as in override(${name}.LIMIT, 5).`,
    );
  if (!binding || !origin || !binding.scope.path.isProgram()) {
    throw buildError(
      path,
      `${name} is a variable of this file, so no other code reads it. Name a constant that is imported ` +
        'at the top of the file, as in override(LIMIT, 5), or a member, as in override(Config.LIMIT, 5).',
    );
  }
  return {
    read: t.arrowFunctionExpression([], path.node as T.Expression),
    key: importedName(binding.path) ?? name,
  };
}

/** Expands `override(subject, value)`. */
export function expandOverride({ call, args }: Use, expansion: Expansion): void {
  const [subject, value] = args as [NodePath, NodePath];
  const named = readCallee(subject);
  if (!named) {
    const hint = isWrittenCall(subject)
      ? ` For a call, write given(${textOf(subject)}).returns(...).`
      : '';
    throw buildError(
      subject,
      `override takes a constant or a public member, as in override(LIMIT, 5) or override(user.isAdmin, true).${hint}`,
    );
  }
  const { value: variable, ...fields } = calleeFields(named, expansion.placeOf(call));
  const more = variable ? constantFields(named.path, named.name) : {};
  expansion.redirect(call, 'override', [objectOf({ ...fields, ...more }), value.node]);
}
