// What a project compiles its tests with.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { dependsOn, existing, type Project } from './project';

const BABEL_CONFIGS = [
  ...['js', 'cjs', 'mjs', 'json', 'cts', 'ts', 'mts'].map((ending) => `babel.config.${ending}`),
  ...['', '.js', '.cjs', '.mjs', '.json', '.cts'].map((ending) => `.babelrc${ending}`),
];

/** The project's Babel config, which may be `package.json`. */
export function babelConfigOf(project: Project): string | undefined {
  return (
    existing(project, BABEL_CONFIGS)[0] ?? (project.manifest.babel ? 'package.json' : undefined)
  );
}

/** The Jest transformer, other than Babel's, that the project's dependencies point to. */
export function jestCompilerOf(project: Project): string | undefined {
  const name = ['ts-jest', '@swc/jest', 'next'].find((each) => dependsOn(project, each));
  return name === 'next' ? 'next/jest' : name;
}

/** The scripts in a folder, and a few levels below it. */
export function scriptsIn(folder: string, depth = 3): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (/^\.|^(node_modules|dist|build|coverage)$|\.d\.[cm]?ts$/.test(entry.name)) return [];
    if (entry.isDirectory()) return depth > 0 ? scriptsIn(path, depth - 1) : [];
    return entry.isFile() && /\.[cm]?[jt]sx?$/.test(entry.name) ? [path] : [];
  });
}

export function hasTypeScript(project: Project): boolean {
  return scriptsIn(project.root).some((path) => /(?<!\.config)\.[cm]?tsx?$/.test(path));
}
