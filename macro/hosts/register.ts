// `mockery/register`: `node --import mockery/register --test`, and the same flag for Mocha. It
// compiles the project's files as they load, and follows the runner's tests.

import Module from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isMainThread, parentPort } from 'node:worker_threads';
import engine from '../../src/entries/runtime';
import { load } from './node/import-hooks';
import { hookRequire } from './node/require-hook';

const MOCHA = /[\\/]lib[\\/]mocha\.c?js$/;
const REGISTERED = Symbol.for('mockery.register');

function hookImport(): void {
  const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };
  if (registerHooks) registerHooks({ load });
  else Module.register(pathToFileURL(join(__dirname, 'register-hooks.js')));
}

function register(): void {
  if (!('register' in Module)) throw new Error('mockery/register needs Node 20.6 or later.');
  process.setSourceMapsEnabled(true);
  const stopWaiting = engine.attachToNodeTest();
  const noticeMocha = (filename: string, exports: unknown): void => {
    if (!MOCHA.test(filename) || !('Runner' in Object(exports))) return;
    stopWaiting();
    engine.attachToMocha(exports);
  };
  hookImport();
  hookRequire(noticeMocha);
  // Mocha's own `--require` comes after Mocha.
  for (const [filename, loaded] of Object.entries(require.cache))
    noticeMocha(filename, loaded?.exports);
}

// `--require` also runs in the thread of the module hooks, which has no port to its parent.
if ((isMainThread || parentPort) && !(REGISTERED in globalThis)) {
  Object.defineProperty(globalThis, REGISTERED, { value: true });
  register();
}
