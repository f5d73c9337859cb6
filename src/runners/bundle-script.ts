// Runners load the engine for each test file, and most of that time is V8 compiling it. As a
// `vm.Script`, what V8 made of it can be used again.

import type * as Fs from 'node:fs';
import type * as Path from 'node:path';
import type * as Vm from 'node:vm';
import { loadLazily } from '../foundation/lazy';

type Wrapper = (
  module: object,
  require: (id: string) => unknown,
  filename: string,
  folder: string,
) => void;

/** Node's own modules, whatever a set-up file has mocked. */
export const fs = loadLazily('node:fs') as typeof Fs;
export const vm = loadLazily('node:vm') as typeof Vm;

/** Where one of this package's bundles is. */
export function bundlePath(name: string): string {
  return (loadLazily('node:path') as typeof Path).join(__dirname, `${name}.js`);
}

/** A text that changes whenever the file does. */
export function versionOf(filename: string): string {
  const { size, mtimeMs, ctimeMs } = fs.statSync(filename);
  return [filename, size, mtimeMs, ctimeMs].join(' ');
}

/** Compiles a bundle to a script that gives its module's function. */
export function compileBundle(filename: string, cachedData?: Buffer): Vm.Script {
  const text = fs.readFileSync(filename, 'utf8');
  const source = `(function (module, require, __filename, __dirname) {${text}\n})`;
  return new vm.Script(source, { filename, cachedData });
}

/** Runs what such a script gave, and gives the bundle's exports. */
export function exportsOf(
  wrapper: unknown,
  filename: string,
  load: (id: string) => unknown,
): unknown {
  const module = { exports: {} };
  // A bundle asks for `node:util` dozens of times, and Jest's `require` is slow to answer.
  const builtins = new Map<string, unknown>();
  const loadOnce = (id: string): unknown => {
    if (!id.startsWith('node:')) return load(id);
    if (!builtins.has(id)) builtins.set(id, load(id));
    return builtins.get(id);
  };
  (wrapper as Wrapper)(module, loadOnce, filename, __dirname);
  return module.exports;
}
