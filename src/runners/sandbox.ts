// Jest, and Vitest's vm pools, give each test file a context of its own in one process.

import type { Context, Script } from 'node:vm';
import { compileBundle, exportsOf, versionOf, vm } from './bundle-script';

const PROBE = Symbol('context');

/** The context that this code runs in. Undefined in the process's main one. */
export function findSandbox(): Context | undefined {
  // Node reads a context's globals from the object that it was made of, and so shows it to a getter.
  const isDefined = Reflect.defineProperty(globalThis, PROBE, {
    configurable: true,
    get(this: unknown) {
      return [this];
    },
  });
  if (!isDefined) return undefined;
  const [holder] = Reflect.get(globalThis, PROBE) as [Context];
  Reflect.deleteProperty(globalThis, PROBE);
  return vm.isContext(holder) ? holder : undefined;
}

/** Runs a bundle in a sandbox, from the one script of it that the process keeps. Gives its exports. */
export function requireInSandbox(
  sandbox: Context,
  filename: string,
  load: (id: string) => unknown,
): unknown {
  // A script belongs to no context, so it keeps no test file alive.
  const scripts = vm.Script as unknown as Record<symbol, Script | undefined>;
  const script = (scripts[Symbol.for(versionOf(filename))] ??= compileBundle(filename));
  return exportsOf(script.runInContext(sandbox), filename, load);
}
