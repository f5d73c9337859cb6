// Copies of project/, in which each `name.input.ts` is the test file `name.test.ts`.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { binOf, createProject, run } from '../support/project';

export const fixture = (path: string): string =>
  readFileSync(join(__dirname, 'project', path), 'utf8');

export const rulesOf = (runner: string): string[] =>
  readdirSync(join(__dirname, 'project', runner))
    .filter((name) => name.endsWith('.input.ts'))
    .map((name) => `${runner}/${name.replace('.input.ts', '')}`);

export function projectWith(rules: string[], files: Record<string, string | Buffer> = {}): string {
  const sources = readdirSync(join(__dirname, 'project/src'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => [`src/${name}`, fixture(`src/${name}`)]);
  return createProject({
    ...Object.fromEntries(sources),
    ...Object.fromEntries(rules.map((rule) => [`${rule}.test.ts`, fixture(`${rule}.input.ts`)])),
    'package.json': JSON.stringify({ scripts: { test: 'jest --runInBand' } }),
    'node_modules/wiper/index.js': `exports.wipe = () => require('fs').appendFileSync('marks.txt', 'wipe');`,
    ...files,
  });
}

export const cliOf = (folder: string): string => binOf(folder, 'mockery', 'dist/cli.js');

export const migrate = (
  folder: string,
  ...args: string[]
): Promise<{ code: number; output: string }> =>
  run(process.execPath, [cliOf(folder), 'migrate', ...args], folder) as Promise<{
    code: number;
    output: string;
  }>;

export const textAt = (folder: string, path: string): string =>
  readFileSync(join(folder, path), 'utf8');
