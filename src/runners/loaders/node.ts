// Node's own loaders, under `mockery/register`.

import Module, { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { MessagePort } from 'node:worker_threads';
import { MessageChannel } from 'node:worker_threads';
import type { MockedModule } from '../../doubles/mocked-module';
import { defineProperty } from '../../foundation/builtins';
import { loadLazily } from '../../foundation/lazy';
import type { Owner } from '../../ownership/owner';
import type { Loader, Meta } from './loader';
import type * as Hooks from './node-hooks';
import type { Message } from './node-protocol';
import { EXPORTS_KEY, isProjectFile } from './node-protocol';
import type { Registry } from './node-require';
import { addMock, emptyRegistry, enterRegistry, registries } from './node-require';
import { resolveImport, resolveRequire } from './resolution';

let port: MessagePort | undefined;

const tell = (message: Message): void => port?.postMessage(message);

function hookImport(): MessagePort {
  const { port1, port2 } = new MessageChannel();
  const exportsOf = (id: number, index: number): unknown =>
    registries.all[id]?.mocks[index]?.mocked.listed();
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
  registries.onActive = (active) => tell({ active });
  return port1;
}

/** Node's loaders, for one file. Packages are shared, so their own imports get the real modules. */
export class NodeLoader implements Loader {
  private registry!: Registry;

  constructor(
    private readonly file: string,
    private readonly meta: Meta | undefined,
  ) {}

  keepApart(owner: Owner): void {
    port ??= hookImport();
    this.registry = enterRegistry(owner);
    this.announce();
  }

  resolve(specifier: string, from: string): string | undefined {
    return this.meta ? resolveImport(specifier, from, this.meta) : resolveRequire(specifier, from);
  }

  hasLoaded(file: string): boolean {
    return isProjectFile(file) && file in createRequire(__filename).cache;
  }

  forgetModules(): void {
    emptyRegistry(this.registry);
  }

  replace(mocked: MockedModule, file: string | undefined): void {
    addMock(this.registry, mocked, file, this.file);
    mocked.onSupply = () => this.announce();
    this.announce();
  }

  private announce(): void {
    const { id, mocks } = this.registry;
    const listed = mocks.map(({ ids, mocked }) => ({ ids, names: mocked.names() }));
    tell({ scope: { id, file: this.file, mocks: listed } });
  }
}
