// The uses of an imported name that are no plain reference to its value.

import type { BabelFile, NodePath, types as T } from '@babel/core';
import { t } from '../babel-api';
import type { Binding } from '../watch/placement';

const isType = (node: T.Node): boolean =>
  t.isTSType(node) ||
  t.isFlowType(node) ||
  /^(?:TS(?:Interface|TypeAlias|Declare|TypeParameter|ClassImplements|IndexSignature)|ClassImplements|TypeAlias)/.test(
    node.type,
  );

/** Whether a name is part of a type. */
export function isInType(path: NodePath): boolean {
  return path.findParent(({ node }) => isType(node)) !== null;
}

/** Whether a type lies in a class with decorators, for which a compiler may emit it as a value. */
export function mayBeMetadata(path: NodePath): boolean {
  let isDecorated = false;
  t.traverseFast(path.findParent((each) => each.isClass())?.node, ({ type }) => {
    isDecorated ||= type === 'Decorator';
  });
  return isDecorated;
}

const USUAL_PRAGMAS = ['React', 'h', 'jsx', 'createElement', 'Fragment'];

/** The imports that JSX may be compiled into calls of. */
export function pragmaImports({ hub, scope }: NodePath): Binding[] {
  const { code } = (hub as unknown as { file: BabelFile }).file;
  const named = [...code.matchAll(/@jsx(?:Frag)?\s+([\w$]+)/g)].map(([, name]) => name as string);
  return [...USUAL_PRAGMAS, ...named]
    .flatMap((name) => scope.getProgramParent().getBinding(name) ?? [])
    .filter(({ kind }) => kind === 'module');
}
