// What the Node loader tells its module hooks, which may run in another thread.

import { isBuiltin } from 'node:module';
import { isAbsolute, sep } from 'node:path';

/** The modules of one test file. */
export interface Scope {
  readonly id: number;
  readonly file: string;
  /** Each mocked module: the `idOf` all that it stands for, and its exports' names. */
  readonly mocks: readonly { readonly ids: readonly string[]; readonly names: readonly string[] }[];
}

/** A scope has changed, or another is in force. */
export type Message = { readonly scope: Scope } | { readonly active: number | undefined };

/** The name of the global symbol under which a mocked ES module finds its exports. */
export const EXPORTS_KEY = 'mockery.node.exports';

/** One spelling for a resolved module. */
export const idOf = (module: string): string =>
  isBuiltin(module) ? module.replace(/^node:/, '') : module;

/** Whether a file is loaded afresh. A native add-on cannot be. */
export const isProjectFile = (file: string): boolean =>
  isAbsolute(file) &&
  !file.split(sep).includes('node_modules') &&
  !file.startsWith(__dirname + sep) &&
  !file.endsWith('.node');
