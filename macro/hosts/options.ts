import { posix } from 'node:path';
import picomatch from 'picomatch';
import { checkEnable } from './switch';

/** A glob, a folder or file, or a RegExp. Paths are taken from the folder of the config file. */
type FilePattern = string | RegExp;

/** Options of `mockery/babel` and `mockery/vite`. */
export interface PluginOptions {
  /** Turns seams on or off. By default they are on when the env is `test`. */
  enable?: boolean;
  /** Only these files get seams. The default is every file outside `node_modules`. */
  include?: FilePattern | readonly FilePattern[];
  /** These files get no seams. The macro is expanded in them all the same. */
  exclude?: FilePattern | readonly FilePattern[];
}

const listOf = (patterns: PluginOptions['include']): FilePattern[] => [patterns ?? []].flat();
const slashed = (path: string): string => path.replaceAll('\\', '/');

/** Throws on an option that is unknown or of the wrong type. */
export function checkOptions(options: PluginOptions): void {
  for (const [name, value] of Object.entries(options)) {
    if (name === 'enable') {
      checkEnable(value);
      continue;
    }
    if (name !== 'include' && name !== 'exclude') {
      throw new Error(
        `Mockery's plugin has no option ${JSON.stringify(name)}. It takes enable, include and exclude.`,
      );
    }
    const isPattern = (pattern: unknown): boolean =>
      typeof pattern === 'string'
        ? pattern !== ''
        : Object.prototype.toString.call(pattern) === '[object RegExp]';
    if (!listOf(value as FilePattern[]).every(isPattern)) {
      throw new Error(
        `Mockery's option "${name}" takes globs, paths or RegExps, such as ['src/**'].`,
      );
    }
  }
}

function matcher(pattern: FilePattern, folder: string): (file: string) => boolean {
  if (typeof pattern !== 'string') return (file) => file.search(pattern) >= 0;
  const path = posix.normalize(slashed(pattern)).replace(/(?<=.)\/$/, '');
  const isAbsolute = /^(?:\/|[A-Za-z]:\/|\*\*)/.test(path);
  // A name with no folder, such as `*.gen.ts`, matches at any depth.
  const glob = path.includes('/') || !path.includes('*') ? path : `**/${path}`;
  const matches = picomatch([glob, `${glob}/**`], { dot: true });
  return (file) => {
    const relative = posix.relative(folder, file);
    // A path may hold characters that mean something in a glob: `app/[id]`, `app/(shop)`.
    const isInside = path === '.' || `${isAbsolute ? file : relative}/`.startsWith(`${path}/`);
    return isInside || matches(relative) || (isAbsolute && matches(file));
  };
}

/** Makes the test of whether a file gets seams. One in `node_modules` needs an `include` that names that folder. */
export function fileFilter(
  { include, exclude }: PluginOptions,
  dirname: string,
): (filename: string | null | undefined) => boolean {
  const matchers = (patterns: FilePattern[]): ((file: string) => boolean)[] =>
    patterns.map((pattern) => matcher(pattern, slashed(dirname)));
  const included = matchers(listOf(include));
  const packages = matchers(
    listOf(include).filter((pattern) => String(pattern).includes('node_modules')),
  );
  const excluded = matchers(listOf(exclude));
  return (filename) => {
    if (!filename) return include === undefined;
    const file = slashed(filename);
    const matchesFile = (matches: (file: string) => boolean): boolean => matches(file);
    if (excluded.some(matchesFile)) return false;
    if (posix.relative(slashed(dirname), file).split('/').includes('node_modules'))
      return packages.some(matchesFile);
    return include === undefined || included.some(matchesFile);
  };
}
