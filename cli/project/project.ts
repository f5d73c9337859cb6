// The package that a command runs in, and what is installed for it.

import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Refusal } from '../refusal';

/** The parts of a package.json that the commands read. */
interface Manifest {
  version?: string;
  type?: string;
  bin?: string | Record<string, string>;
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  workspaces?: unknown;
  jest?: unknown;
  mocha?: unknown;
  babel?: unknown;
}

export interface Project {
  /** The folder of its package.json. */
  root: string;
  manifest: Manifest;
}

/** A folder, and each one above it. */
function foldersUpFrom(folder: string): string[] {
  return folder === dirname(folder) ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

function readManifest(folder: string): Manifest {
  const path = join(folder, 'package.json');
  try {
    const manifest: unknown = JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''));
    if (typeof manifest === 'object' && manifest && !Array.isArray(manifest)) return manifest;
    throw new Error('It holds no object');
  } catch (error) {
    throw new Refusal(`${path} must be JSON, saved as UTF-8. ${(error as Error).message}`);
  }
}

/** The package that a folder is in. */
export function findProject(folder: string): Project {
  const root = foldersUpFrom(folder).find((each) => existsSync(join(each, 'package.json')));
  if (!root)
    throw new Refusal(`There is no package.json in ${folder} or above it. Run this in a project.`);
  return { root, manifest: readManifest(root) };
}

/** Whether the project's own package.json asks for a package. */
export function dependsOn({ manifest }: Project, name: string): boolean {
  return name in { ...manifest.dependencies, ...manifest.devDependencies };
}

/** The copy of a package that the project would load. */
export function installed(project: Project, name: string): Project | undefined {
  const root = foldersUpFrom(project.root)
    .map((folder) => join(folder, 'node_modules', name))
    .find((folder) => existsSync(join(folder, 'package.json')));
  return root ? { root, manifest: readManifest(root) } : undefined;
}

/** The major version of a package as it is installed, or else as package.json asks for it. */
export function majorOf(project: Project, name: string): number | undefined {
  const { dependencies, devDependencies } = project.manifest;
  const version =
    installed(project, name)?.manifest.version ?? devDependencies?.[name] ?? dependencies?.[name];
  const major = /^[\^~=v]*(\d+)/.exec(version ?? '')?.[1];
  return major === undefined ? undefined : Number(major);
}

/** Those of the paths, which start at the project's root, that exist. */
export function existing(project: Project, paths: string[]): string[] {
  return paths.filter((path) => existsSync(join(project.root, path)));
}
