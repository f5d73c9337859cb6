// Puts `mockery/transform` around each transformer that one Jest config gives scripts to.

import type { NodePath } from '@babel/core';
import { babelConfigOf, jestCompilerOf } from '../../project/compilers';
import type { ConfigFile } from '../editing/config-file';
import { Code, type Members, type Value } from '../editing/print';
import { Unsafe } from '../editing/unsafe';
import type { ObjectPath } from '../editing/values';
import {
  elementsOf,
  lineOf,
  memberOf,
  membersOf,
  objectOf,
  stringOf,
  valueOf,
} from '../editing/values';
import type { Plan } from '../plan';
import { hasBabelPlugin, presetsFor } from './babel';
import { presetTransform, spreadTransform } from './jest-presets';

const WRAPPER = 'mockery/transform';
const SCRIPTS = '\\.[cm]?[jt]sx?$';
const JAVASCRIPT = '\\.[cm]?jsx?$';
const NEXT_PATTERN = '^.+\\.(js|jsx|ts|tsx|mjs)$';

/** One config object, and what stands around it. */
export interface JestConfig {
  file: ConfigFile;
  object: ObjectPath;
  /** The transformer of the `nextJest(…)` that the config goes through. */
  next: Value | undefined;
  /** What a script passes as `--preset`. */
  preset: string | undefined;
}

/** An entry of `transform`. One that is written in the config has its `path`. */
interface Entry {
  key: string;
  name: string | undefined;
  value: Value;
  path?: NodePath;
}

const wrapped = (use: Value): Value => [WRAPPER, { use }];

function takesScripts(key: string): boolean {
  const names = ['ts', 'tsx', 'mts', 'cts', 'js', 'jsx', 'mjs', 'cjs'].flatMap((ending) =>
    ['src/a', 'test/a.test', 'src/a.spec'].map((stem) => `/app/${stem}.${ending}`),
  );
  try {
    return names.some((name) => new RegExp(key).test(name));
  } catch {
    throw new Unsafe(`the key ${JSON.stringify(key)} of "transform" is no regular expression`);
  }
}

function inherited(transform: Members): Entry[] {
  return Object.entries(transform).map(([key, value]) => {
    const name = Array.isArray(value) ? value[0] : value;
    return { key, value, name: typeof name === 'string' ? name : undefined };
  });
}

function written(file: ConfigFile, key: string, path: NodePath): Entry {
  const value = valueOf(path);
  const first = (value.isArrayExpression() && elementsOf(value)[0]) || value;
  const isResolved =
    first.isCallExpression() && first.get('callee').matchesPattern('require.resolve');
  const name = stringOf(isResolved ? first.get('arguments')[0] : first);
  return { key, name, path, value: new Code(file.textOf(path)) };
}

/** The config's own entries, and the literal that takes new ones if it has one. */
function ownEntries(
  plan: Plan,
  { file, object }: JestConfig,
): { entries?: Entry[]; literal?: ObjectPath; alias?: NodePath } {
  const spread = (path: NodePath): Members | undefined => spreadTransform(plan.project, file, path);
  const transform = memberOf(object, 'transform', (path) => spread(path) !== undefined);
  const last = membersOf(object).findLast(({ key }) => key === 'transform' || key === undefined);
  if (last && last.value !== transform) {
    if (transform) throw new Unsafe(`${lineOf(last.value)} replaces its "transform"`);
    return { entries: inherited(spread(last.value) ?? {}) };
  }
  if (!transform) return {};
  const whole = spread(transform);
  if (whole) return { entries: inherited(whole), alias: transform };

  const literal = objectOf(transform, '"transform"');
  const entries = membersOf(literal).flatMap(({ key, value }) => {
    if (key !== undefined) return written(file, key, value);
    const known = spread(value);
    if (known) return inherited(known);
    throw new Unsafe(`"transform" takes entries from ${lineOf(value)}`);
  });
  return { entries, literal };
}

/** The entries under the config's own: those of its preset, or Next's. */
function baseEntries(plan: Plan, config: JestConfig, hasOwn: boolean): Entry[] | undefined {
  if (config.next) return inherited({ [NEXT_PATTERN]: config.next });
  // A spread that could hide the preset comes before the config's own entries, which outrank it.
  const path = memberOf(config.object, 'preset', () => true);
  const preset = config.preset ?? stringOf(path);
  if (path && preset === undefined && !hasOwn)
    throw new Unsafe(`"preset" is computed at ${lineOf(path)}`);
  const transform = preset && presetTransform(plan.project, preset, takesScripts);
  return transform ? inherited(transform) : undefined;
}

/** For a config that names no transformer. Undefined means that a Babel config is the way. */
function defaultEntries(plan: Plan, { file, object }: JestConfig): Members | undefined {
  if (babelConfigOf(plan.project)) return undefined;
  const compiler = jestCompilerOf(plan.project);
  if (compiler === 'ts-jest')
    return { '\\.[cm]?tsx?$': wrapped(compiler), [JAVASCRIPT]: wrapped('babel-jest') };
  if (compiler) return { [SCRIPTS]: wrapped(compiler) };
  // babel-jest looks for a config in `rootDir`.
  const rootDir = memberOf(object, 'rootDir');
  const isAtRoot =
    !/[\\/]/.test(file.path) && (!rootDir || /^\.\/?$/.test(stringOf(rootDir) ?? ''));
  return isAtRoot
    ? undefined
    : { [SCRIPTS]: wrapped(['babel-jest', { presets: presetsFor(plan) }]) };
}

/** Edits the config's `transform`. Gives true if the plugin must go into Babel's config instead. */
export function wrapTransformers(plan: Plan, config: JestConfig): boolean {
  const { file, object } = config;
  const { entries: own, literal, alias } = ownEntries(plan, config);
  const base = baseEntries(plan, config, own !== undefined);
  const add = (transform: Members): void => {
    if (Object.keys(transform).length === 0) return;
    if (literal) file.addMembers(literal, transform);
    else if (alias) file.replace(alias, transform);
    else file.addMembers(object, { transform });
  };

  if (!own && !base) {
    const transform = defaultEntries(plan, config);
    add(transform ?? {});
    return !transform;
  }

  const byKey = new Map([...(base ?? []), ...(own ?? [])].map((entry) => [entry.key, entry]));
  const entries = [...byKey.values()].filter(
    ({ key, name }) =>
      takesScripts(key) || /^(ts-jest|@swc\/jest|babel-jest|mockery\/)/.test(name ?? ''),
  );
  if (entries.length === 0) {
    // Nothing is compiled, and a Babel config is not to start applying now.
    add({ [JAVASCRIPT]: wrapped(['babel-jest', { configFile: false, babelrc: false }]) });
    return false;
  }

  const isPlainBabel = ({ name, value, path }: Entry): boolean =>
    name === 'babel-jest' && !(path ? valueOf(path).isArrayExpression() : Array.isArray(value));
  if (entries.every(isPlainBabel) && babelConfigOf(plan.project)) return true;

  const babelHasPlugin = file.mentions('mockery/babel') || hasBabelPlugin(plan);
  const isDone = ({ name }: Entry): boolean =>
    name === WRAPPER || (name === 'babel-jest' && babelHasPlugin);
  for (const { path, value } of entries.filter((each) => !isDone(each)))
    if (path) file.replace(path, wrapped(value));
  // A new `transform` replaces one that was spread, so it must have all of those entries.
  const isReplaced = (each: Entry): boolean => !literal && own?.includes(each) === true;
  const added = entries.filter((each) => !each.path && (!isDone(each) || isReplaced(each)));
  if (entries.every(isDone)) return false;
  add(
    Object.fromEntries(
      added.map((each) => [each.key, isDone(each) ? each.value : wrapped(each.value)]),
    ),
  );
  return false;
}
