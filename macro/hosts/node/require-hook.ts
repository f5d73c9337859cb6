// For `require`. tsx and its like read a file themselves and pass on only what they made of it. So
// whichever of them or Node reads the file that is being loaded, it is given our text, once.

import fs from 'node:fs';
import Module from 'node:module';
import { isProjectScript, sourceOf, writtenIn } from './sources';

interface Loading {
  readonly parent?: { readonly filename?: string } | null;
  readonly exports: unknown;
  _compile: (this: Loading, source: string, ...rest: unknown[]) => unknown;
  load: (this: Loading, filename: string) => void;
}

const { _extensions: extensions } = Module as unknown as { _extensions: object };

/** Makes the next read of a file give `text`. The result undoes that, if there was no read. */
function answerRead(filename: string, text: string): () => void {
  const real = fs.readFileSync;
  const undo = (): void => {
    if (fs.readFileSync === read) fs.readFileSync = real;
  };
  const read = ((path: fs.PathOrFileDescriptor, options?: BufferEncoding) => {
    if (path !== filename) return real(path, options);
    undo();
    return options ? text : Buffer.from(text);
  }) as typeof real;
  fs.readFileSync = read;
  return undo;
}

/**
 * Has a module run `text` if nothing read its file: Node keeps what it read of a CommonJS file that
 * was imported. From then on, the file's own code reads the file as it is.
 */
function beforeRunning(module: Loading, filename: string, text: string, undo: () => void): void {
  const { _compile: compile } = module;
  Object.defineProperty(module, '_compile', {
    configurable: true,
    writable: true,
    value(this: Loading, source: string, ...rest: unknown[]): unknown {
      undo();
      const isAsWritten = source.replace(/^\uFEFF/, '') === writtenIn(filename);
      return compile.call(this, isAsWritten ? text : source, ...rest);
    },
  });
}

// Before Node 22.15, no hook sees the imports of an ES module that is required. Mocha tries that
// first, and imports the file if it fails.
function refuseModuleToMocha({ parent }: Loading, filename: string): void {
  if ('registerHooks' in Module || !filename.endsWith('.js')) return;
  if (!/[\\/]lib[\\/]nodejs[\\/]esm-utils/.test(parent?.filename ?? '')) return;
  throw Object.assign(new Error(`${filename} must be imported.`), { code: 'ERR_REQUIRE_ESM' });
}

/**
 * Compiles each script of the project that is required from now on.
 *
 * @param onLoad Hears of every other file once it has run.
 */
export function hookRequire(onLoad: (filename: string, exports: unknown) => void): void {
  const prototype = Module.prototype as unknown as Loading;
  const { load } = prototype;
  prototype.load = function (filename) {
    if (!isProjectScript(filename)) {
      load.call(this, filename);
      onLoad(filename, this.exports);
      return;
    }
    refuseModuleToMocha(this, filename);
    // A loader that knows JSX turns imports into `require`.
    const text = sourceOf(filename, !('.tsx' in extensions));
    const undo = answerRead(filename, text);
    beforeRunning(this, filename, text, undo);
    try {
      load.call(this, filename);
    } finally {
      undo();
    }
  };
}
