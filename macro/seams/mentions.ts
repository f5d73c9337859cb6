import type { types as T } from '@babel/core';
import { t } from '../babel-api';
import { bare, isMember, staticKey } from '../syntax';
import { placeOf } from './preamble';
import type { Scope } from './scope';

interface Paths {
  readonly used: Set<string>;
  readonly unseamed: Map<string, string>;
}

// `f.call(...)` calls `f`.
const INDIRECT = /(?:^|\.)(?:call|apply|bind)$/;

/** The root of a chain and its keys, of which only the last may be computed: `'*'`. */
function pathOf(wrapped: T.Node, keys: string[] = []): [T.Node, string] {
  const node = bare(wrapped);
  const key = isMember(node) ? (staticKey(node) ?? (keys.length > 0 ? undefined : '*')) : undefined;
  return key === undefined
    ? [node, keys.join('.').replace(INDIRECT, '')]
    : pathOf((node as T.MemberExpression).object, [key, ...keys]);
}

/** The imports that a file uses. With them the engine tells a stub that went unused from one that nothing could use. */
export class Mentions {
  private readonly byName = new Map<string, Paths>();

  /** Notes that the file calls what the node reads, or takes it as a value with all its members. */
  add(node: T.Node, scope: Scope, isCalled: boolean): void {
    const [root, path] = pathOf(node);
    const isExact = isCalled || path.endsWith('*');
    this.pathsOf(root, scope)?.used.add(isExact ? path : `${path}${path && '.'}*`);
  }

  /** Notes the same of a place where no seam can be written. */
  addUnseamed(node: T.Node, scope: Scope): void {
    const [root, path] = pathOf(node);
    this.pathsOf(root, scope)?.unseamed.set(path, placeOf(node));
  }

  /** `[[() => name, used, unseamed], ...]`. */
  table(): T.ArrayExpression {
    return t.arrayExpression(
      [...this.byName].map(([name, { used, unseamed }]) => {
        const lists = unseamed.size > 0 ? [used, unseamed] : [used];
        const read = t.arrowFunctionExpression([], t.identifier(name));
        return t.arrayExpression([read, ...lists.map((list) => t.valueToNode([...list]))]);
      }),
    );
  }

  private pathsOf(root: T.Node, scope: Scope): Paths | undefined {
    if (root.type !== 'Identifier' && root.type !== 'JSXIdentifier') return undefined;
    if (!scope.isTopLevel(root.name) || /^(?:seamed|tool)$/.test(scope.meaning(root.name)))
      return undefined;
    let paths = this.byName.get(root.name);
    if (!paths) this.byName.set(root.name, (paths = { used: new Set(), unseamed: new Map() }));
    return paths;
  }
}
