// Finds and sets up the transformer that `use` names.

import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Transformer } from './transformer';

/** A transformer that is ready, and the options that it was given. */
export interface Wrapped {
  readonly transformer: Transformer;
  readonly options: unknown;
}

interface Exports extends Transformer {
  readonly __esModule?: boolean;
  readonly default?: Exports;
  readonly createTransformer?: (options: unknown) => Transformer | Promise<Transformer>;
}

type NextJest = (options: unknown) => (config: object) => () => Promise<NextConfig>;

interface NextConfig {
  readonly transform: Record<string, [path: string, options: unknown]>;
}

function resolveFrom(folder: string, name: string): string | undefined {
  try {
    return createRequire(join(folder, 'jest.config.js')).resolve(name);
  } catch {
    return undefined;
  }
}

/** Jest brings babel-jest with it, also where the project cannot see that copy. */
function jestFolders(): string[] {
  const path = Object.keys(require.cache).find((each) => /[\\/]jest-config[\\/]build/.test(each));
  return path ? [join(path, '..')] : [];
}

function find(name: string, rootDir: string): string | undefined {
  const path = name.replace(/^<rootDir>/, () => rootDir);
  for (const folder of [rootDir, __dirname, ...jestFolders()]) {
    const found = resolveFrom(folder, path);
    if (found) return found;
  }
  return undefined;
}

function create(exported: Exports, options: unknown): Transformer | Promise<Transformer> {
  const module = (exported.__esModule && exported.default) || exported;
  return module.createTransformer ? module.createTransformer(options) : module;
}

const load = (path: string): unknown => createRequire(path)(path);

async function loadAnyKind(path: string): Promise<Exports> {
  try {
    return load(path) as Exports;
  } catch (error) {
    if (!/^ERR_REQUIRE_(?:ESM|ASYNC)/.test((error as { code?: string }).code ?? '')) throw error;
    return { __esModule: true, ...((await import(pathToFileURL(path).href)) as Exports) };
  }
}

// Jest makes its transformers afresh for each test file.
const nextConfigs = new Map<string, Promise<NextConfig>>();

/** `next/jest` makes a config, in which its transformer has the app's aliases and settings. */
async function transformerOfNext(path: string, options: unknown): Promise<[string, unknown]> {
  const key = JSON.stringify([path, options]);
  const config =
    nextConfigs.get(key) ?? (load(path) as NextJest)({ dir: './', ...(options as object) })({})();
  nextConfigs.set(key, config);
  return Object.values((await config).transform)[0] as [string, unknown];
}

async function setUp(name: string, path: string, given: unknown): Promise<Wrapped> {
  const isNext = /^next\/jest(?:\.js)?$/.test(name);
  const [file, options] = isNext ? await transformerOfNext(path, given) : [path, given];
  return { transformer: await create(await loadAnyKind(file), options), options };
}

/**
 * Makes the function that gives a project's transformer. Jest waits for a transformer only before it
 * says which project that is for, so the one that the working folder has is set up in advance.
 */
export async function prepare(
  name: string,
  options: unknown,
): Promise<(rootDir: string) => Wrapped> {
  const likely = find(name, process.cwd());
  const prepared = likely === undefined ? undefined : await setUp(name, likely, options);
  const problem = (what: string): Error =>
    new Error(`mockery/transform is to use ${JSON.stringify(name)}, which ${what}`);

  const forProject = (rootDir: string): Wrapped => {
    const path = find(name, rootDir) ?? likely;
    if (path === undefined)
      throw problem(`cannot be found from ${rootDir}. Install it, or correct the option "use".`);
    if (prepared && path === likely) return prepared;
    const transformer = create(load(path) as Exports, options);
    if ('then' in transformer || typeof transformer === 'function')
      throw problem(`must be set up in advance. Run Jest in ${rootDir}.`);
    return { transformer, options };
  };
  let known: Wrapped | undefined;
  return (rootDir) => {
    known ??= forProject(rootDir);
    if (known.transformer.process ?? known.transformer.processAsync) return known;
    throw problem("is no Jest transformer. Name one such as 'ts-jest' or '@swc/jest'.");
  };
}
