// Node's own loaders, under `mockery/register`. Mocha loads every test file before it runs one, so a
// file's modules are in `require.cache` only while that file loads or its tests run.

import Module, { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { MessagePort } from 'node:worker_threads';
import { MessageChannel } from 'node:worker_threads';
import type { MockedModule } from '../../doubles/mocked-module';
import { defineProperty } from '../../foundation/builtins';
import { loadLazily } from '../../foundation/lazy';
import { callOwner, findOwner } from '../../ownership/current';
import { afterImports } from '../../ownership/imports';
import type { Owner } from '../../ownership/owner';
import { root } from '../../ownership/runner';
import type { Loader, Meta } from './loader';
import type * as Hooks from './node-hooks';
import type { Message } from './node-protocol';
import { EXPORTS_KEY, idOf, isProjectFile } from './node-protocol';
import { resolveImport, resolveRequire } from './resolution';

type Cache = Record<string, { readonly loaded: boolean } | undefined>;

/** The modules of one test file, or those that the other files share. */
interface Registry {
  readonly id: number;
  readonly mocks: { readonly ids: string[]; readonly mocked: MockedModule }[];
  /** Its CommonJS modules, while another registry is in force. */
  kept: Cache;
}

const OWN = Symbol('module registry');
const shared: Registry = { id: -1, mocks: [], kept: {} };
const registries: Registry[] = [];
let active = shared;
let port: MessagePort | undefined;

const tell = (message: Message): void => port?.postMessage(message);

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
  tell({ active: registry.id });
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

function hookImport(): MessagePort {
  const { port1, port2 } = new MessageChannel();
  const exportsOf = (id: number, index: number): unknown =>
    registries[id]?.mocks[index]?.mocked.listed();
  defineProperty(globalThis, Symbol.for(EXPORTS_KEY), { value: exportsOf });
  const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };
  if (registerHooks) {
    const { initialize, resolve, load } = loadLazily('./node-hooks.js') as typeof Hooks;
    initialize(port2);
    registerHooks({ resolve, load });
  } else {
    const url = pathToFileURL(join(__dirname, 'node-hooks.js'));
    Module.register(url, { data: port2, transferList: [port2] });
  }
  return port1;
}

function addRegistry(file: Owner): Registry {
  if (!port) {
    port = hookImport();
    hookRequire();
  }
  const registry: Registry = { id: registries.length, mocks: [], kept: {} };
  registries.push(registry);
  file.set(OWN, registry);
  // Under node:test the process is the file's own.
  if (file === root) return registry;
  const leave = (): undefined => void activate(shared);
  afterImports(file, leave);
  file.watchers.push(() => {
    activate(registry);
    findOwner()?.finishers.push(leave);
  });
  return registry;
}

/** Node's loaders, for one file. Packages are shared, so their own imports get the real modules. */
export class NodeLoader implements Loader {
  private registry = shared;

  constructor(
    private readonly file: string,
    private readonly meta: Meta | undefined,
  ) {}

  keepApart(owner: Owner): void {
    this.registry = (owner.setting(OWN) as Registry | undefined) ?? addRegistry(owner);
    activate(this.registry);
    this.announce();
  }

  resolve(specifier: string, from: string): string | undefined {
    return this.meta ? resolveImport(specifier, from, this.meta) : resolveRequire(specifier, from);
  }

  hasLoaded(file: string): boolean {
    return isProjectFile(file) && file in createRequire(__filename).cache;
  }

  forgetModules(): void {
    activate(shared);
    this.registry.kept = {};
    activate(this.registry);
  }

  replace(mocked: MockedModule, file: string | undefined): void {
    const { specifier } = mocked;
    const ids = [file ?? specifier, resolveRequire(specifier, this.file) ?? []].flat().map(idOf);
    this.registry.mocks.push({ ids, mocked });
    mocked.onSupply = () => this.announce();
    this.announce();
  }

  private announce(): void {
    const { id, mocks } = this.registry;
    const listed = mocks.map(({ ids, mocked }) => ({ ids, names: mocked.names() }));
    tell({ scope: { id, file: this.file, mocks: listed } });
  }
}
