import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The files of a folder beside this one, and the transformer, as `{ name: text }`. */
export function filesIn(folder: string): Record<string, string> {
  const read = (...path: string[]): string => readFileSync(join(__dirname, ...path), 'utf8');
  const names = readdirSync(join(__dirname, folder));
  const files = Object.fromEntries(names.map((name) => [name, read(folder, name)]));
  return { ...files, 'typescript.js': read('typescript.js') };
}
