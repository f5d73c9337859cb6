import type { types as T } from '@babel/core';
import { memberOf, t } from '../babel-api';
import { bare, isFunctionLiteral, isMember, staticKey } from '../syntax';
import { walk } from '../walk';
import { declaredIn } from './parameters';

/** A function that can tell, as it runs, which of its closures it is. */
interface Closure {
  readonly fn: T.Function;
  /** Reads that closure. */
  readonly self: T.Expression;
}

function byName(fn: T.Function, { name, loc }: T.Identifier): Closure | undefined {
  const isHidden = (): boolean =>
    fn.params.some((param) => name in t.getBindingIdentifiers(param)) || declaredIn(fn).has(name);
  // Babel's helpers have no place in the source.
  return (fn.loc ?? loc) && !isHidden() ? { fn, self: t.identifier(name) } : undefined;
}

function byField(value: T.Node | null | undefined, key: string | undefined): Closure | undefined {
  const fn = value && bare(value);
  return fn?.type === 'ArrowFunctionExpression' && key !== undefined
    ? { fn, self: memberOf(t.thisExpression(), key) }
    : undefined;
}

function closureAt(node: T.Node): Closure | undefined {
  switch (node.type) {
    case 'FunctionDeclaration':
    case 'FunctionExpression':
      return node.id ? byName(node, node.id) : undefined;
    case 'VariableDeclarator': {
      const fn = node.init && bare(node.init);
      const isUnnamed = fn && isFunctionLiteral(fn) && !('id' in fn && fn.id);
      return isUnnamed && node.id.type === 'Identifier' ? byName(fn, node.id) : undefined;
    }
    case 'ClassProperty':
      return node.decorators?.length ? undefined : byField(node.value, staticKey(node));
    case 'ExpressionStatement': {
      if (node.expression.type !== 'AssignmentExpression') return undefined;
      const { left, right } = node.expression;
      const isOnThis = isMember(left) && left.object.type === 'ThisExpression';
      return isOnThis ? byField(right, staticKey(left)) : undefined;
    }
    default:
      return undefined;
  }
}

/**
 * Finds the named inner functions and the arrow-function fields. A test can get hold of one, while
 * the code around it calls it directly or has passed it to an emitter, where no other seam lies.
 */
export function findClosures(program: T.Program): Closure[] {
  const closures: Closure[] = [];
  // A marker in a parameter's default would come before that of the function itself.
  const parameters = new Set<T.Node>();
  walk(program, (node) => {
    if (node.type === 'WithStatement' || parameters.has(node)) return false;
    if ('params' in node)
      for (const param of node.params) if (param.type !== 'Identifier') parameters.add(param);
    const closure = closureAt(node);
    // A generator's body does not run when it is called.
    if (closure && !closure.fn.generator) closures.push(closure);
    return true;
  });
  return closures;
}
