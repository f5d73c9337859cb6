import { loadLazily } from '../foundation/lazy';

/** What finds the modules of one test file. */
export interface Resolver {
  /** The path of a module, or the name of one of Node's. Undefined if there is no such module. */
  resolve(specifier: string, from: string): string | undefined | Promise<string | undefined>;
}

/** What one file says of its exports. */
export interface FileExports {
  readonly names: readonly string[];
  /** The specifiers of the modules whose exports it passes on. */
  readonly stars: readonly string[];
  /** It is written as an ES module, so there are no others. */
  readonly isEsModule: boolean;
}

/** The bundle that reads them. */
interface Reader {
  readonly exportsOfFile: (file: string) => FileExports;
}

/** What is known of a module's exports. */
export interface Exports {
  readonly names: ReadonlySet<string>;
  /** It has no others. */
  readonly isComplete: boolean;
  /**
   * Its default export is a value apart. For a package or CommonJS it is the module itself, so that
   * `fs.rm` and `rm` are one function however `fs` was imported.
   */
  readonly hasOwnDefault: boolean;
}

/** Work that waits only under a loader that resolves asynchronously. */
export type Resolving<Result> = Generator<
  ReturnType<Resolver['resolve']>,
  Result,
  string | undefined
>;

/** Runs such work: at once if it can, and else as a promise. */
export function settle(work: Resolving<void>, answer?: string): Promise<void> | undefined {
  const { done, value } = work.next(answer);
  if (done) return undefined;
  return typeof value === 'object' ? value.then((file) => settle(work, file)) : settle(work, value);
}

/** The exports of a resolved module, and of all that it passes on with `export *`. */
export function* exportsOf(file: string | undefined, resolver: Resolver): Resolving<Exports> {
  const names = new Set<string>();
  if (file === undefined) return { names, isComplete: false, hasOwnDefault: false };
  const { exportsOfFile } = loadLazily('./export-names.js') as Reader;
  let [isComplete, hasOwnDefault] = [true, false];
  // The set grows as it is read.
  const files = new Set([file]);
  for (const each of files) {
    const found = exportsOfFile(each);
    if (each === file) hasOwnDefault = found.isEsModule && !/[\\/]node_modules[\\/]/.test(file);
    for (const name of found.names) if (each === file || name !== 'default') names.add(name);
    isComplete &&= found.isEsModule;
    for (const specifier of found.stars) {
      const next = yield resolver.resolve(specifier, each);
      if (next === undefined) isComplete = false;
      else files.add(next);
    }
  }
  return { names, isComplete, hasOwnDefault };
}
