import type { types as T } from '@babel/core';
import { t } from '../babel-api';
import { bare, isMember, staticKey } from '../syntax';
import type { Names } from './names';
import type { Preamble } from './preamble';

interface Paths {
  readonly called: Set<string>;
  readonly unseamed: Map<string, string>;
}

// `f.call(...)` calls `f`.
const INDIRECT = /(?:^|\.)(?:call|apply|bind)$/;

/** The root of a chain and its keys, of which only the last may be computed: `'*'`. */
function pathOf(wrapped: T.Node, keys: string[] = []): [T.Node, string] {
  const node = bare(wrapped);
  const key = isMember(node) ? (staticKey(node) ?? (keys.length > 0 ? undefined : '*')) : undefined;
  return key === undefined
    ? [node, keys.join('.')]
    : pathOf((node as T.MemberExpression).object, [key, ...keys]);
}

/** What a file does with its top-level names, for the runtime's verdict on what seams can reach. */
export class Uses {
  private readonly byName = new Map<string, Paths>();

  constructor(
    private readonly names: Names,
    private readonly preamble: Preamble,
  ) {}

  /** Notes a call seam on what the node reads. */
  called(node: T.Node): void {
    const [root, path] = pathOf(node);
    this.pathsOf(root)?.called.add(path).add(path.replace(INDIRECT, ''));
  }

  /** Notes that what the node reads is called, or handed on, where no seam can be written. */
  unseamed(node: T.Node): void {
    const [root, path] = pathOf(node);
    const at = this.preamble.placeOf(node);
    this.pathsOf(root)?.unseamed.set(path, at).set(path.replace(INDIRECT, ''), at);
  }

  /** `[[() => name, called, unseamed], ...]`. */
  table(): T.ArrayExpression {
    return t.arrayExpression(
      [...this.byName].map(([name, { called, unseamed }]) => {
        const lists = unseamed.size > 0 ? [called, unseamed] : [called];
        const read = t.arrowFunctionExpression([], t.identifier(name));
        return t.arrayExpression([read, ...lists.map((list) => t.valueToNode([...list]))]);
      }),
    );
  }

  private pathsOf(root: T.Node): Paths | undefined {
    if (root.type !== 'Identifier' && root.type !== 'JSXIdentifier') return undefined;
    if (this.names.get(root.name)?.origin !== 'top level') return undefined;
    let paths = this.byName.get(root.name);
    if (!paths) this.byName.set(root.name, (paths = { called: new Set(), unseamed: new Map() }));
    return paths;
  }
}
