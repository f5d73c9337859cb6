// Node's module hooks for a file that uses `beforeImports` or `mockModule`. Node keeps a module for
// each URL, so the project's modules get a query that names the file's scope.

import { fileURLToPath } from 'node:url';
import type { MessagePort } from 'node:worker_threads';
import { receiveMessageOnPort } from 'node:worker_threads';
import type { Message, Scope } from './node-protocol';
import { EXPORTS_KEY, idOf, isProjectFile } from './node-protocol';

interface Context {
  readonly parentURL?: string | undefined;
  readonly conditions?: Iterable<string>;
}

interface Resolved {
  readonly url: string;
  readonly format?: string | null | undefined;
  readonly shortCircuit?: boolean;
}

const scopes = new Map<number, Scope>();
let active: number | undefined;
let port: MessagePort | undefined;

/** Takes the port on which the loader writes. */
export function initialize(data: MessagePort): void {
  port = data;
}

function readMessages(): void {
  for (let next; port && (next = receiveMessageOnPort(port));) {
    const message = next.message as Message;
    if ('scope' in message) scopes.set(message.scope.id, message.scope);
    else active = message.active;
  }
}

const pathOf = (url: string): string => (url.startsWith('file:') ? fileURLToPath(url) : url);

function scopeOf({ parentURL = '', conditions = [] }: Context): Scope | undefined {
  readMessages();
  const parent = pathOf(parentURL);
  if (!isProjectFile(parent) || [...conditions].includes('require')) return undefined;
  const tag = new URL(parentURL).searchParams.get('mockery');
  if (tag !== null) return scopes.get(Number(tag));
  return [...scopes.values()].findLast(({ file }) => file === parent) ?? scopes.get(active ?? -1);
}

function mockIn({ id, mocks }: Scope, module: string): Resolved | undefined {
  const index = mocks.findLastIndex(({ ids }) => ids.includes(idOf(module)));
  if (index < 0) return undefined;
  return { url: `mockery:${id}/${index}`, format: 'module', shortCircuit: true };
}

function scoped(resolved: Resolved, scope: Scope): Resolved {
  const path = pathOf(resolved.url);
  const mock = mockIn(scope, path);
  if (mock || !isProjectFile(path)) return mock ?? resolved;
  const url = new URL(resolved.url);
  url.searchParams.set('mockery', String(scope.id));
  return { ...resolved, url: url.href };
}

export function resolve(
  specifier: string,
  context: Context,
  nextResolve: (specifier: string, context: Context) => Resolved | Promise<Resolved>,
): Resolved | Promise<Resolved> {
  const scope = scopeOf(context);
  if (!scope) return nextResolve(specifier, context);
  // A package that is not installed is known by its name.
  const next = mockIn(scope, specifier) ?? nextResolve(specifier, context);
  return 'then' in next ? next.then((resolved) => scoped(resolved, scope)) : scoped(next, scope);
}

export function load(
  url: string,
  context: object,
  nextLoad: (url: string, context: object) => unknown,
): unknown {
  const [, id, index] = /^mockery:(\d+)\/(\d+)$/.exec(url) ?? [];
  const mock = scopes.get(Number(id))?.mocks[Number(index)];
  if (!mock) return nextLoad(url, context);
  const lines = mock.names.map((name, at) => {
    const text = JSON.stringify(name);
    return `const $${at} = all[${text}]; export { $${at} as ${text} };`;
  });
  const first = `const all = globalThis[Symbol.for('${EXPORTS_KEY}')](${id}, ${index});`;
  return { format: 'module', source: [first, ...lines].join('\n'), shortCircuit: true };
}
