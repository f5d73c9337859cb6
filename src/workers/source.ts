// What a worker's file shows of how a real pool would treat it.

import { readFileSync, statSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { SHARE_ENV } from 'node:worker_threads';
import { MockeryError } from '../remote/engine';
import type { Library } from './library';
import type { Settings } from './types';

const isFile = (path: string): boolean =>
  statSync(path, { throwIfNoEntry: false })?.isFile() === true;

const textOf = (path: string): string => (isFile(path) ? readFileSync(path, 'utf8') : '');

/** Whether the file is written as an ES module. */
export const isEsModule = (path: string): boolean => /^\s*export\b/m.test(textOf(path));

/**
 * Throws if the pool could not load a file that is named without its extension. Only `require`
 * completes a path, and only Piscina tries that.
 *
 * @param path The file that `filename` is taken to mean.
 */
export function checkExtension(filename: string, path: string, library: Library): void {
  if (/\.[cm]?[jt]sx?$/.test(filename) || isFile(filename)) return;
  const isLoaded =
    library === 'either' ? !(/js$/.test(path) && isEsModule(path)) : library === 'piscina';
  if (isLoaded && isAbsolute(filename)) return;
  throw new Error(`Cannot find module '${resolve(filename)}'. Name the worker with its extension.`);
}

/** For each option that shapes a thread: how a worker's text shows that it depends on it. */
const SIGNS = {
  workerData: /\bworkerData\b/,
  env: /\benv\b/,
  argv: /\bargv\b/,
  execArgv: /\bexecArgv\b/,
  isolateWorkers: /^(?:export )?(?:let |var |const \w+.* = (?:new |\[|\{))|\bglobalThis\b/m,
};

const warned = new Set<string>();

/** A real handler runs in the test's own thread. Throws if it depends on having one of its own. */
export function checkWithoutThread(path: string, options: Settings, hearsMessages: boolean): void {
  const isSet = (value: unknown): boolean =>
    ![undefined, false, SHARE_ENV, process.env].includes(value as never);
  const lost = Object.entries(SIGNS)
    .filter(([key]) => isSet(options[key]))
    .map(([key, sign]): [string, RegExp] => [`the option ${key}`, sign]);
  if (hearsMessages) lost.push(["the pool's message event", /\bparentPort\b/]);
  for (const [what, sign] of lost) {
    const cause = `.callsOriginal() runs ${path} in the test's own thread, where ${what} has no effect`;
    const fix = 'Answer with .returns(...) or .does(...), or test this on a real pool.';
    if (sign.test(textOf(path)))
      throw new MockeryError(`${cause}, and the worker depends on it. ${fix}`);
    if (warned.has(cause)) continue;
    warned.add(cause);
    console.warn(`Mockery: ${cause}. A module that the worker imports may depend on it. ${fix}`);
  }
}
