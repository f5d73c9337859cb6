// What a config's expressions stand for, as far as that can be told without running it.

import type { NodePath, types as t } from '@babel/core';
import { Unsafe } from './unsafe';

export type ObjectPath = NodePath<t.ObjectExpression>;

/** A member of an object literal. One with no `key` is a spread of what is not in the file. */
interface Member {
  key: string | undefined;
  value: NodePath;
}

/** The line of an expression, for a message. */
export const lineOf = ({ node }: NodePath): string => `line ${node.loc?.start.line}`;

const WRAPPER = /^(Parenthesized|TSAs|TSSatisfies|TSNonNull|Await)Expression$|^TSTypeAssertion$/;

/** An expression without its casts and parentheses, and a constant's name as its value. */
export function valueOf(path: NodePath, seen = new Set<t.Node>()): NodePath {
  if (seen.has(path.node)) return path;
  seen.add(path.node);
  if (WRAPPER.test(path.type))
    return valueOf(
      path.get(path.isAwaitExpression() ? 'argument' : 'expression') as NodePath,
      seen,
    );
  const binding = path.isIdentifier() ? path.scope.getBinding(path.node.name) : undefined;
  if (!binding?.constant) return path;
  const declared = binding.path;
  if (declared.isFunctionDeclaration()) return declared;
  if (!declared.isVariableDeclarator() || !declared.get('id').isIdentifier() || !declared.node.init)
    return path;
  return valueOf(declared.get('init') as NodePath, seen);
}

export function stringOf(path: NodePath | undefined): string | undefined {
  const value = path && valueOf(path);
  if (value?.isStringLiteral()) return value.node.value;
  if (!value?.isTemplateLiteral() || value.node.expressions.length > 0) return undefined;
  return value.node.quasis[0]?.value.cooked;
}

function keyOf(key: NodePath, isComputed: boolean): string | undefined {
  return !isComputed && key.isIdentifier() ? key.node.name : stringOf(key);
}

/** The module and export that an expression names, by `import` or `require`. */
export function importOf(path: NodePath): { from: string; name: string } | undefined {
  const value = valueOf(path);
  if (value.isCallExpression() && value.get('callee').isIdentifier({ name: 'require' })) {
    const from = stringOf(value.get('arguments')[0]);
    return from === undefined ? undefined : { from, name: 'default' };
  }
  if (value.isMemberExpression()) {
    const whole = importOf(value.get('object'));
    const name = keyOf(value.get('property'), value.node.computed);
    return whole?.name === 'default' && name ? { from: whole.from, name } : undefined;
  }
  if (!value.isIdentifier()) return undefined;
  const declared = value.scope.getBinding(value.node.name)?.path;
  if (declared?.parentPath?.isImportDeclaration()) {
    const name = declared.isImportSpecifier() && keyOf(declared.get('imported'), false);
    return { from: declared.parentPath.node.source.value, name: name || 'default' };
  }
  if (!declared?.isVariableDeclarator() || !declared.node.init) return undefined;
  const pattern = declared.get('id');
  if (!pattern.isObjectPattern()) return undefined;
  const whole = importOf(declared.get('init') as NodePath);
  for (const each of pattern.get('properties')) {
    if (!each.isObjectProperty() || !each.get('value').isIdentifier({ name: value.node.name }))
      continue;
    const name = keyOf(each.get('key'), each.node.computed);
    if (whole && name) return { from: whole.from, name };
  }
  return undefined;
}

/** An object's members in order, with those of the file's own objects that it spreads. */
export function membersOf(object: ObjectPath): Member[] {
  return object.get('properties').flatMap((each): Member[] => {
    if (each.isSpreadElement()) {
      const value = valueOf(each.get('argument'));
      return value.isObjectExpression() ? membersOf(value) : [{ key: undefined, value }];
    }
    const { computed } = each.node as t.ObjectMember;
    const key = keyOf(each.get('key'), computed);
    return [{ key, value: each.isObjectProperty() ? each.get('value') : each }];
  });
}

/** Refuses a file whose statements could change a member after its object was written. */
function checkNotAssigned(object: ObjectPath, key: string): void {
  const reaches = (target: NodePath): boolean =>
    target.isMemberExpression() &&
    (keyOf(target.get('property'), target.node.computed) === key || reaches(target.get('object')));
  object.scope.getProgramParent().path.traverse({
    enter(path) {
      const isChange =
        (path.isAssignmentExpression() && reaches(path.get('left'))) ||
        (path.isUnaryExpression({ operator: 'delete' }) && reaches(path.get('argument'))) ||
        (path.isCallExpression() &&
          path.get('callee').matchesPattern('Object.assign') &&
          !path.get('arguments')[0]?.isObjectExpression());
      if (isChange) throw new Unsafe(`${lineOf(path)} may change "${key}"`);
    },
  });
}

/**
 * The expression that an object has for a key, or undefined if it surely has none.
 * `isKnown` vouches for a spread: it does not hide the key, or the caller deals with it.
 */
export function memberOf(
  object: ObjectPath,
  key: string,
  isKnown: (spread: NodePath) => boolean = () => false,
): NodePath | undefined {
  checkNotAssigned(object, key);
  const last = membersOf(object).findLast((each) =>
    each.key === undefined ? !isKnown(each.value) : each.key === key,
  );
  if (last && last.key === undefined)
    throw new Unsafe(`"${key}" may come from what ${lineOf(last.value)} brings in`);
  return last?.value;
}

/** The literal that an expression stands for. */
export function objectOf(path: NodePath, what: string): ObjectPath {
  const value = valueOf(path);
  if (value.isObjectExpression()) return value;
  throw new Unsafe(`${what} is computed at ${lineOf(value)}`);
}

/** As `objectOf`. */
export function arrayOf(path: NodePath, what: string): NodePath<t.ArrayExpression> {
  const value = valueOf(path);
  if (value.isArrayExpression()) return value;
  throw new Unsafe(`${what} is computed at ${lineOf(value)}`);
}

export const elementsOf = (array: NodePath<t.ArrayExpression>): NodePath[] =>
  array.get('elements').filter((each) => each.node) as NodePath[];
