import type { NodePath } from '@babel/core';
import type { Undoing } from '../project/settings';
import type { Key } from './doubles';

/** One use of the runner's mocks. */
export interface Site {
  kind: 'fn' | 'spy' | 'stub' | 'check' | 'clear' | 'value' | 'module' | 'type' | 'other';
  path: NodePath;
  /** The mock function that it is about. Sites about one function move or stay together. */
  key?: Key | undefined;
  /** The expression that names that function. */
  subject?: NodePath | undefined;
  /** Why it stays as it is. */
  stays?: string | undefined;
  /** Why it must stay, given what is known of the others. It is asked until no answer changes. */
  mustStay?: () => string | undefined;
  /** Makes its edits. */
  rewrite?: () => void;
  /** Makes the edits that are due even if it stays. */
  rewriteBeside?: () => void;
  /** For a stub or a spy: it answers every later call. */
  answer?: Answer | undefined;
  /** For a stub: those of its statements that answer any arguments. */
  stubs?: (place: NodePath) => string[];
  isConditional?: boolean;
  hasOnce?: boolean;
  /** For a module: its name as it is written. */
  module?: string | undefined;
  /** For a module: each of its functions is a mock. */
  mocksAll?: boolean;
  /** For a module: its factory becomes the values of `mockModule`. */
  hasValues?: boolean;
  /** For a module: a variable of the file that its values need, and that is no constant. */
  needs?: string | undefined;
  /** For a check: more calls could fail it. */
  isUpperBound?: boolean;
  /** For a clear: what it undoes. */
  undoes?: Undoing | undefined;
}

/** A stub that can be made again elsewhere. */
export interface Answer {
  /** The expressions that it is made of. */
  parts: NodePath[];
  /** It gives `undefined` and does nothing. */
  isSilent: boolean;
  write: (place: NodePath) => string[];
}
