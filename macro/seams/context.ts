import type { types as T } from '@babel/core';
import type { Scope } from './scope';

/** Where in a file a node stands. */
export interface Context {
  readonly scope: Scope;
  /** The code here runs once, as the file loads. */
  readonly isOnce: boolean;
  /**
   * The variables that are made afresh each time that this code runs, in which a closure finds
   * itself. Undefined where none can be declared: in parameters, fields and the heads of loops.
   */
  readonly variables: T.Identifier[] | undefined;
  /** It is an argument of a runner or a macro, which only looks at it. */
  readonly isLookedAt: boolean;
  /** It lies in a callback, whose results may go to a package. */
  readonly isInCallback: boolean;
}

/** How a function or class is used where it is written. */
export interface Role {
  /** The name that the language gives it if it has none: `''` for none, undefined if only the running code knows. */
  readonly name: string | undefined;
  /** It is an `argument`, a `test` or hook that only a runner calls, or called `on the spot`. */
  readonly use?: 'argument' | 'test' | 'on the spot';
  /** A variable that holds it, and nothing else, for as long as it exists. */
  readonly self?: T.Identifier | undefined;
}

export const UNNAMED: Role = { name: '' };

/** Gives a node and all inside it their seams, and returns what takes its place. */
export type Visit = <Node extends T.Node>(node: Node, context: Context, role?: Role) => Node;
