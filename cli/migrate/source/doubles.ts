// Which lines may be about one mock function. Those move together or stay together. The answer errs
// towards "may": members of one name count as one.

import { types as t, type NodePath, type types as T } from '@babel/core';
import { bindingOf, child, children, isCall, isMember, keyOf, originOf } from './syntax';
import { argumentsOf, unwrap, wrapped, type Binding } from './syntax';

/** A variable, a member's name, a function's result, or an expression. */
export type Key = Binding | string | T.Node;

/** Stands for a mock that came from where names do not reach, or went there. */
const ANYWHERE = '?';

function functionOf(callee: NodePath): NodePath | undefined {
  const declared = bindingOf(unwrap(callee))?.path;
  const value = declared?.isVariableDeclarator() ? child(declared, 'init') : declared;
  return value?.isFunction() ? value : undefined;
}

/** The key of what an expression gives. */
export function keyOfValue(path: NodePath): Key {
  const bare = unwrap(path);
  if (isMember(bare)) {
    const name = keyOf(bare);
    return name === undefined ? ANYWHERE : `.${name}`;
  }
  if (isCall(bare)) return functionOf(child(bare, 'callee'))?.node ?? ANYWHERE;
  if (!bare.isIdentifier()) return ANYWHERE;
  return bindingOf(bare) ?? `.${bare.node.name}`;
}

/** The key of the place that an expression's value is put in. */
function keyOfPlace(path: NodePath): Key | undefined {
  const { key, listKey, parentPath } = wrapped(path);
  const parent = parentPath as NodePath;
  const target = { init: 'id', right: 'left' }[String(key)];
  if (target && !parent.isBinary()) return keyOfValue(child(parent, target));
  if (key === 'value' && parent.isProperty()) return `.${keyOf(parent)}`;
  if (key === 'body' && parent.isFunction()) return parent.node;
  if (parent.isReturnStatement()) return parent.getFunctionParent()?.node;
  if (parent.isLogicalExpression() || parent.isConditionalExpression()) return keyOfPlace(parent);
  if (listKey !== 'arguments') return undefined;
  const fn = functionOf(child(parent, 'callee'));
  const parameter = fn && children(fn, 'params')[key as number];
  return parameter && bindingOf(parameter);
}

export class Doubles {
  private readonly leaders = new Map<Key, Key>();

  /** @param values The file's names, members and calls. */
  constructor(values: NodePath[]) {
    for (const value of values) {
      const binding = bindingOf(value);
      if (binding) this.follow(binding, value);
      const [key, place] = [keyOfValue(value), keyOfPlace(value)];
      if (place !== undefined && key !== ANYWHERE) this.join(key, place);
    }
  }

  /** Ties a variable to the member, or the unknown, that it was taken from. */
  private follow(binding: Binding, use: NodePath): void {
    if (this.leaders.has(binding)) return;
    this.leaders.set(binding, binding);
    const { path, identifier, kind } = binding;
    const origin = originOf(use);
    if (origin) return this.join(binding, `.${origin.keys.at(-1) ?? 'default'}`);
    const pattern = path.isVariableDeclarator() ? path.node.id : path.node;
    t.traverseFast(kind === 'param' || t.isPattern(pattern) ? pattern : null, (node) => {
      const isOwn = t.isObjectProperty(node) && node.value === identifier;
      if (isOwn && t.isIdentifier(node.key)) this.join(binding, `.${node.key.name}`);
    });
    const fn = kind === 'param' ? path.parentPath : undefined;
    const isCallback = fn?.listKey === 'arguments' && argumentsOf(fn.parentPath as NodePath);
    if (isCallback && path.isIdentifier()) this.join(binding, ANYWHERE);
  }

  /** Notes where a new mock is put. */
  made(path: NodePath): Key {
    const place = keyOfPlace(path);
    const isListed = wrapped(path).listKey === 'elements';
    if (place !== undefined || isListed) this.join(path.node, place ?? ANYWHERE);
    return path.node;
  }

  join(one: Key, other: Key): void {
    const [a, b] = [this.leaderOf(one), this.leaderOf(other)];
    if (a !== b) this.leaders.set(a, b);
  }

  leaderOf(key: Key): Key {
    let leader = key;
    for (let next; (next = this.leaders.get(leader)) !== undefined && next !== leader;)
      leader = next;
    if (leader !== key) this.leaders.set(key, leader);
    return leader;
  }
}
