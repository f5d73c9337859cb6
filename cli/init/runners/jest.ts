// Jest's set-up: a step around the project's compiler, and for Jest 29 our test runner.

import type { NodePath } from '@babel/core';
import { babelConfigOf, jestCompilerOf } from '../../project/compilers';
import type { Runner } from '../../project/runners';
import { valuesOf } from '../../project/scripts';
import type { ConfigFile } from '../editing/config-file';
import { configIn, type Unwrap } from '../editing/exported';
import { Code, type Value } from '../editing/print';
import { Unsafe } from '../editing/unsafe';
import {
  arrayOf,
  elementsOf,
  importOf,
  memberOf,
  membersOf,
  objectOf,
  stringOf,
  valueOf,
} from '../editing/values';
import { shown, type Plan } from '../plan';
import { checkPresets, createConfig, setUpBabel } from './babel';
import { spreadTransform } from './jest-presets';
import { wrapTransformers, type JestConfig } from './jest-transform';

const TEST_RUNNER = 'mockery/jest';

const NEXT_CONFIG = `const nextJest = require('next/jest');

module.exports = nextJest({ dir: './' })({});
`;

function nextTransformer(file: ConfigFile, options: NodePath | undefined): Value {
  const value = options && valueOf(options);
  const isUsual =
    value?.isObjectExpression() &&
    membersOf(value).some(
      ({ key, value: dir }) => key === 'dir' && /^\.\/?$/.test(stringOf(dir) ?? ''),
    );
  if (isUsual) return 'next/jest';
  // Without a `dir`, Next reads no config of the app's.
  return ['next/jest', new Code(options ? file.textOf(options) : '{ dir: undefined }')];
}

/** The file's config, or else each of its `projects`. */
function configsIn(plan: Plan, file: ConfigFile, runner: Runner): JestConfig[] {
  let next: Value | undefined;
  const unwrap: Unwrap = (call) => {
    const callee = valueOf(call.get('callee'));
    const [config] = call.get('arguments');
    if (importOf(callee)?.name === 'defineConfig') return config;
    if (!callee.isCallExpression()) return undefined;
    if (!/^next\/jest(\.js)?$/.test(importOf(callee.get('callee'))?.from ?? '')) return undefined;
    next = nextTransformer(file, callee.get('arguments')[0]);
    return config;
  };
  const object = configIn(file, 'jest', unwrap);
  const [preset] = runner.commands.flatMap((command) => valuesOf(command, '--preset'));
  const projects = memberOf(object, 'projects', () => true);
  if (!projects) return [{ file, object, next, preset }];

  return elementsOf(arrayOf(projects, '"projects"')).flatMap((project) => {
    const path = stringOf(project);
    if (path === undefined)
      return { file, object: objectOf(project, 'a project'), next: undefined, preset };
    plan.leaveProject(path, file.path);
    return [];
  });
}

function addTestRunner(plan: Plan, { file, object }: JestConfig): void {
  const isPreset = (spread: NodePath): boolean => !!spreadTransform(plan.project, file, spread);
  const present = memberOf(object, 'testRunner', isPreset);
  const name = stringOf(present);
  if (!present) file.addMembers(object, { testRunner: TEST_RUNNER });
  else if (name?.startsWith('jest-circus')) file.replace(valueOf(present), TEST_RUNNER);
  else if (name !== TEST_RUNNER) throw new Unsafe('it has a "testRunner" other than jest-circus');
}

function byHand(plan: Plan, runner: Runner): string {
  const compiler = jestCompilerOf(plan.project) ?? 'babel-jest';
  const key = { 'ts-jest': '^.+\\\\.tsx?$', 'next/jest': '^.+\\\\.(js|jsx|ts|tsx|mjs)$' }[compiler];
  return `Put Mockery around the transformer of your scripts, under the key that it has now:${shown(
    `transform: { '${key ?? '\\\\.[jt]sx?$'}': ['mockery/transform', { use: '${compiler}' }] },`,
    ...(runner.major === 29 ? [`testRunner: '${TEST_RUNNER}',`] : []),
  )}`;
}

function setUpConfig(plan: Plan, runner: Runner, path: string): void {
  let needsBabel = false;
  const configs = (file: ConfigFile): JestConfig[] => configsIn(plan, file, runner);
  plan.editEach(path, 'mockery/transform', configs, (config) => {
    if (wrapTransformers(plan, config)) needsBabel = true;
  });
  if (runner.major === 29)
    plan.editEach(path, TEST_RUNNER, configs, (config) => addTestRunner(plan, config));
  if (needsBabel) setUpBabel(plan);
  checkPresets(plan, path);
}

export function setUpJest(plan: Plan, runner: Runner): void {
  const { project } = plan;
  const given = [runner.config ?? [], runner.otherConfigs].flat();
  const compiler = babelConfigOf(project) ? undefined : jestCompilerOf(project);
  const hasPreset = runner.commands.some((command) => valuesOf(command, '--preset').length > 0);
  if (given.length === 0 && !compiler && !hasPreset && runner.major !== 29) return setUpBabel(plan);

  for (const path of given)
    plan.attempt(path, byHand(plan, runner), () => setUpConfig(plan, runner, path));
  if (given.length === 0)
    plan.attempt('jest.config.js', byHand(plan, runner), () => {
      const text = compiler === 'next/jest' ? NEXT_CONFIG : 'module.exports = {};\n';
      setUpConfig(plan, runner, createConfig(plan, 'jest.config', text));
    });
}
