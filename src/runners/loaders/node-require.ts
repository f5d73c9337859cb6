// Node's own `require`. Mocha loads every test file before it runs one, and Vitest may run many in one
// process, so a file's modules are in `require.cache` only while that file loads or its tests run.

import Module, { createRequire } from 'node:module';
import type { MockedModule } from '../../doubles/mocked-module';
import { callOwner, findOwner } from '../../ownership/current';
import { afterImports } from '../../ownership/imports';
import type { Owner } from '../../ownership/owner';
import { root } from '../../ownership/runner';
import { idOf, isProjectFile } from './node-protocol';
import { resolveRequire } from './resolution';

type Cache = Record<string, { readonly loaded: boolean } | undefined>;

/** The modules of one test file, or those that the other files share. */
export interface Registry {
  readonly id: number;
  readonly mocks: { readonly ids: string[]; readonly mocked: MockedModule }[];
  /** Its CommonJS modules, while another registry is in force. */
  kept: Cache;
}

const OWN = Symbol('module registry');
const shared: Registry = { id: -1, mocks: [], kept: {} };
let active = shared;

/** The registries of the test files, by their ids, and who hears that another is in force. */
export const registries: { readonly all: Registry[]; onActive?: (id: number) => void } = {
  all: [],
};

function activate(registry: Registry): void {
  if (registry === active) return;
  const cache = createRequire(__filename).cache as Cache;
  for (const [file, module] of Object.entries(cache)) {
    if (!module?.loaded || !isProjectFile(file)) continue;
    active.kept[file] = module;
    Reflect.deleteProperty(cache, file);
  }
  Object.assign(cache, registry.kept);
  registry.kept = {};
  active = registry;
  registries.onActive?.(registry.id);
}

function hookRequire(): void {
  type Load = (request: string, parent?: { filename?: string } | null, isMain?: boolean) => unknown;
  const internals = Module as unknown as { _load: Load };
  const load = internals._load;
  internals._load = function (request, parent, ...more) {
    activate((callOwner().setting(OWN) as Registry | undefined) ?? shared);
    const from = parent?.filename ?? '';
    const isMockable = active.mocks.length > 0 && isProjectFile(from);
    const id = isMockable ? idOf(resolveRequire(request, from) ?? request) : '';
    const mock = active.mocks.findLast(({ ids }) => ids.includes(id));
    return mock ? mock.mocked.exports() : load.call(this, request, parent, ...more);
  };
}

function addRegistry(file: Owner, isAlone: boolean): Registry {
  if (registries.all.length === 0) hookRequire();
  const registry: Registry = { id: registries.all.length, mocks: [], kept: {} };
  registries.all.push(registry);
  file.set(OWN, registry);
  // Under node:test the process is the file's own.
  if (file === root) return registry;
  const leave = (): undefined => void activate(shared);
  if (isAlone) {
    file.finishers.push(leave, () => void (registry.kept = {}));
    return registry;
  }
  afterImports(file, leave);
  file.watchers.push(() => {
    activate(registry);
    findOwner()?.finishers.push(leave);
  });
  return registry;
}

/**
 * Puts a test file's own registry in force.
 *
 * @param isAlone No other file loads or runs until this one has ended.
 */
export function enterRegistry(file: Owner, isAlone = false): Registry {
  const registry = (file.setting(OWN) as Registry | undefined) ?? addRegistry(file, isAlone);
  activate(registry);
  return registry;
}

/** Has each of its modules load again. */
export function emptyRegistry(registry: Registry): void {
  activate(shared);
  registry.kept = {};
  activate(registry);
}

/**
 * Gives the mock to each `require` of the project's.
 *
 * @param file What the test file's own import of the module resolves to.
 */
export function addMock(
  { mocks }: Registry,
  mocked: MockedModule,
  file: string | undefined,
  from: string,
): void {
  const { specifier } = mocked;
  const ids = [file ?? specifier, resolveRequire(specifier, from) ?? []].flat().map(idOf);
  mocks.push({ ids, mocked });
}
