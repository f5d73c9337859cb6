// Finding the project's files, and reading and writing them whole.

import { isUtf8 } from 'node:buffer';
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { Refusal } from '../../refusal';

const SOURCE = /(?<!\.d)\.[cm]?[jt]sx?$/;
const BUILT = /^(?:dist|build|out|coverage)$/;

function walk(folder: string): string[] {
  const entries = fs.readdirSync(folder, { withFileTypes: true });
  const isPackage = entries.some(({ name }) => name === 'package.json');
  return entries.flatMap((entry) => {
    const { name } = entry;
    if (name === 'node_modules' || name.startsWith('.') || (isPackage && BUILT.test(name)))
      return [];
    if (entry.isDirectory()) return walk(join(folder, name));
    return entry.isFile() && SOURCE.test(name) ? [join(folder, name)] : [];
  });
}

/** The source files at some paths, and in the folders among them. */
export function sourceFiles(paths: string[]): string[] {
  const found = paths.flatMap((path) => {
    if (!fs.existsSync(path)) throw new Refusal(`There is no file or folder at ${path}.`);
    const real = fs.realpathSync(path);
    if (fs.statSync(real).isDirectory()) return walk(real);
    if (SOURCE.test(real)) return [real];
    throw new Refusal(`${path} is not a JavaScript or TypeScript file.`);
  });
  return [...new Set(found)].sort();
}

/** The files that git has no copy of as they are. Outside a repository there is no telling. */
export function uncommittedFiles(root: string): Set<string> | undefined {
  const git = (...args: string[]): string | undefined => {
    const { status, stdout } = spawnSync('git', ['--no-optional-locks', ...args], {
      cwd: root,
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
    });
    return status === 0 ? stdout : undefined;
  };
  const top = git('rev-parse', '--show-toplevel')?.replace(/\r?\n$/, '');
  if (top === undefined) return undefined;
  const status = git('status', '--porcelain', '-z', '--no-renames', '--untracked-files=all', '.');
  if (status === undefined)
    throw new Refusal(
      'git status failed, so uncommitted changes cannot be told. Pass --force to go on.',
    );
  return new Set(status.split('\0').map((entry) => resolve(top, entry.slice(3))));
}

/** A file's text, and what is wrong with it if it is not UTF-8. */
export function readSource(path: string): { text: string; fault?: string } {
  const bytes = fs.readFileSync(path);
  if (isUtf8(bytes) && !bytes.some((byte) => byte < 5)) return { text: bytes.toString() };
  return { text: bytes.toString('latin1').replaceAll('\0', ''), fault: 'It is not UTF-8 text.' };
}

export function isReadOnly(path: string): boolean {
  try {
    for (const each of [path, dirname(path)]) fs.accessSync(each, fs.constants.W_OK);
    return (fs.statSync(path).mode & 0o222) === 0;
  } catch {
    return true;
  }
}

/** Replaces a file in one step, so that it is whole whenever the process ends. */
export function replaceFile(path: string, before: string, after: string): void {
  if (fs.readFileSync(path, 'utf8') !== before) throw new Error('It was changed during the run.');
  const draft = join(dirname(path), `.${basename(path)}.mockery`);
  try {
    fs.writeFileSync(draft, after);
    fs.chmodSync(draft, fs.statSync(path).mode);
    fs.renameSync(draft, path);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
