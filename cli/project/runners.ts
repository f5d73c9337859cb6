// Which test runners a project uses, and where their configs are. No config is run to find out.

import { join, relative, resolve } from 'node:path';
import { dependsOn, existing, installed, majorOf, type Project } from './project';
import { commandsOf, startingAt, valuesOf, type ScriptCommand } from './scripts';

export const RUNNER_NAMES = ['jest', 'vitest', 'mocha', 'node'] as const;
export type RunnerName = (typeof RUNNER_NAMES)[number];

export interface Runner {
  name: RunnerName;
  major: number | undefined;
  /** The file that `node` runs to start it, if it is installed. node:test has none. */
  bin: string | undefined;
  /** The config that it finds by itself, which may be `package.json`. Paths start at the root. */
  config: string | undefined;
  /** The other configs that scripts give it with `--config`. */
  otherConfigs: string[];
  /** The commands of package.json's scripts that start it. */
  commands: ScriptCommand[];
}

const named = (stem: string, endings: string): string[] =>
  endings.split(' ').map((ending) => `${stem}.${ending}`);

/** In the order in which each runner looks. */
const CONFIGS: Record<RunnerName, string[]> = {
  jest: named('jest.config', 'js ts mjs mts cjs cts json'),
  vitest: ['vitest.config', 'vite.config'].flatMap((stem) => named(stem, 'ts mts cts js mjs cjs')),
  mocha: named('.mocharc', 'cjs js mjs yaml yml jsonc json'),
  node: [],
};

function commandsFor(project: Project, name: RunnerName): ScriptCommand[] {
  const commands = commandsOf(project);
  if (name !== 'node') return commands.flatMap((command) => startingAt(command, name) ?? []);
  return commands
    .flatMap((command) => startingAt(command, 'node') ?? startingAt(command, 'tsx') ?? [])
    .filter(({ words }) => words.some(({ text }) => text === '--test'));
}

function configOf(project: Project, name: RunnerName): string | undefined {
  const inManifest = name === 'jest' || name === 'mocha' ? project.manifest[name] : undefined;
  if (name === 'jest' && typeof inManifest === 'string') return fromRoot(project, inManifest);
  return existing(project, CONFIGS[name])[0] ?? (inManifest ? 'package.json' : undefined);
}

const fromRoot = ({ root }: Project, path: string): string => relative(root, resolve(root, path));

function binOf(project: Project, name: RunnerName): string | undefined {
  const copy = name === 'node' ? undefined : installed(project, name);
  const bin = copy?.manifest.bin;
  const path = typeof bin === 'string' ? bin : bin?.[name];
  return copy && path ? join(copy.root, path) : undefined;
}

/** A runner as the project has it, whether or not anything says that it is used. */
export function runnerOf(project: Project, name: RunnerName): Runner {
  const commands = commandsFor(project, name);
  const config = configOf(project, name);
  // To Mocha, -c means colour.
  const flags = {
    jest: ['--config', '-c'],
    vitest: ['--config', '-c'],
    mocha: ['--config'],
    node: [],
  };
  const given = commands.flatMap((command) => valuesOf(command, ...flags[name]));
  const paths = new Set(given.map((path) => fromRoot(project, path)));
  return {
    name,
    major: name === 'node' ? undefined : majorOf(project, name),
    bin: binOf(project, name),
    config,
    otherConfigs: [...paths].filter((path) => path !== config),
    commands,
  };
}

/**
 * The runners that a script starts or that have a config, the one of `npm test` first.
 * With none of those, the ones that the project depends on.
 */
export function findRunners(project: Project): Runner[] {
  const all = RUNNER_NAMES.map((name) => runnerOf(project, name));
  const used = all.filter(
    ({ commands, config }) => commands.length > 0 || (config && !config.startsWith('vite.')),
  );
  const isMain = ({ commands }: Runner): number =>
    Number(commands.some(({ script }) => script === 'test'));
  if (used.length > 0) return used.sort((a, b) => isMain(b) - isMain(a));
  return all.filter(({ name }) => name !== 'node' && dependsOn(project, name));
}
