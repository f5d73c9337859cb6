// One class stands in for two libraries. Where they differ, it has to know which.

import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Members } from '../foundation/builtins';
import { isReference } from '../foundation/builtins';
import type { PoolOptions } from './types';

/** A pool that stands for `either` is as Piscina, and also refuses what only Tinypool refuses. */
export type Library = 'piscina' | 'tinypool' | 'either';

const LIBRARIES = ['piscina', 'tinypool'] as const;

const OWN_OPTIONS = {
  piscina: [
    ...['atomics', 'closeTimeout', 'loadBalancer', 'niceIncrement', 'recordTiming'],
    ...['stricterFIFO', 'workerHistogram'],
  ],
  tinypool: [
    ...['isolateWorkers', 'maxMemoryLimitBeforeRecycle', 'runtime', 'serialization'],
    ...['teardown', 'terminateTimeout'],
  ],
};

/** The nearest JSON file at `path`, from the working directory upwards. */
function nearest(path: string): Members | undefined {
  for (let folder = process.cwd(); ; folder = dirname(folder)) {
    const file = join(folder, path);
    if (existsSync(file)) return JSON.parse(readFileSync(file, 'utf8')) as Members;
    if (folder === dirname(folder)) return undefined;
  }
}

function theOne(has: (library: (typeof LIBRARIES)[number]) => boolean): Library | undefined {
  const [only, other] = LIBRARIES.filter(has);
  return other ? undefined : only;
}

let declared: Library | undefined;

/** The library that the project depends on. */
function projectLibrary(): Library {
  if (declared) return declared;
  const { dependencies, devDependencies } = nearest('package.json') ?? {};
  const names = { ...(dependencies as object), ...(devDependencies as object) };
  return (declared = theOne((library) => library in names) ?? 'either');
}

const isFraction = (value: unknown): boolean => typeof value === 'number' && value > 0 && value < 1;

/** The library that a pool with these options stands for. */
export function libraryOf(options: PoolOptions): Library {
  const library =
    theOne((each) => OWN_OPTIONS[each].some((key) => options[key] !== undefined)) ??
    projectLibrary();
  const suitsTinypool =
    (isReference(options.filename) && 'href' in options.filename) ||
    isFraction(options.minThreads) ||
    isFraction(options.maxThreads);
  return library === 'either' && suitsTinypool ? 'tinypool' : library;
}

/** The version of the library that is installed, if one is. */
export function installedVersion(): string | undefined {
  const names = projectLibrary() === 'either' ? LIBRARIES : [projectLibrary()];
  const manifests = names.map((name) => nearest(join('node_modules', name, 'package.json')));
  return manifests.find(Boolean)?.version as string | undefined;
}
