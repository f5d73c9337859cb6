// The text that Node, or a loader such as tsx, is to take for a file of the project.

import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { stamp } from '../../../src/foundation/stamp';
import type * as Compiler from './compile';

// A test may replace these.
const { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } = fs;

function cacheAbove(folder: string): string | undefined {
  if (existsSync(join(folder, 'node_modules'))) return join(folder, 'node_modules/.cache/mockery');
  return dirname(folder) === folder ? undefined : cacheAbove(dirname(folder));
}

const cache = cacheAbove(process.cwd());
const hashOf = (text: string): string => createHash('sha1').update(text).digest('hex');

/** Whether a file is a script of the project's. */
export function isProjectScript(filename: string): boolean {
  return (
    /\.[cm]?[jt]sx?$/.test(filename) &&
    !filename.split(sep).includes('node_modules') &&
    !filename.startsWith(__dirname + sep)
  );
}

/** The file as the user wrote it. */
export function writtenIn(filename: string): string {
  return readFileSync(filename, 'utf8').replace(/^\uFEFF/, '');
}

function readCache(path: string, key: string): string | undefined {
  const text = existsSync(path) ? readFileSync(path, 'utf8') : '';
  return text.startsWith(key) ? text.slice(key.length) : undefined;
}

// node:test runs files side by side, so an entry appears whole or not at all.
function writeCache(path: string, text: string): void {
  const draft = `${path}.${randomUUID()}`;
  try {
    mkdirSync(join(path, '..'), { recursive: true });
    writeFileSync(draft, text);
    renameSync(draft, path);
  } catch {
    // A folder that cannot be written to costs only time.
  }
}

/**
 * The file with the macro expanded and with seams.
 *
 * @param isModule If it has imports, it will run as an ES module.
 */
export function sourceOf(filename: string, isModule: boolean): string {
  const source = writtenIn(filename);
  const path = cache && join(cache, hashOf(`${filename}\0${isModule}`));
  const key = hashOf(`${stamp}\0${source}`);
  const cached = path && readCache(path, key);
  if (cached) return cached;
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { compile } = require('./compile') as typeof Compiler;
  const code = compile({ source, filename, isModule });
  if (path) writeCache(path, key + code);
  return code;
}
