// babel-jest's set-up: one plugin in the project's Babel config.

import { babelConfigOf, hasTypeScript } from '../../project/compilers';
import { dependsOn, existing, installed, majorOf, type Project } from '../../project/project';
import { configIn } from '../editing/exported';
import { NEW_FILE, print, type Value } from '../editing/print';
import { arrayOf, memberOf } from '../editing/values';
import { shown, type Plan } from '../plan';

const PLUGIN = 'mockery/babel';
const ENV = '@babel/preset-env';
const TYPESCRIPT = '@babel/preset-typescript';
const REACT = '@babel/preset-react';

const has = (project: Project, name: string): boolean =>
  dependsOn(project, name) || installed(project, name) !== undefined;

/** A new config file of that stem, in a form that loads whatever the package's `type`. */
export function createConfig(plan: Plan, stem: string, body: string): string {
  const path = `${stem}.${plan.project.manifest.type === 'module' ? 'cjs' : 'js'}`;
  plan.create(path, body);
  return path;
}

/** The presets for a project with no Babel config: those it has, and those that TypeScript needs. */
export function presetsFor({ project }: Plan): Value[] {
  const isTyped =
    has(project, TYPESCRIPT) ||
    existing(project, ['tsconfig.json']).length > 0 ||
    hasTypeScript(project);
  return [
    ...(isTyped || has(project, ENV) ? [[ENV, { targets: { node: 'current' } }]] : []),
    ...(isTyped ? [TYPESCRIPT] : []),
    ...(dependsOn(project, REACT) ? [[REACT, { runtime: 'automatic' }]] : []),
  ];
}

/** Asks for the presets that a config names and the project lacks. */
export function checkPresets(plan: Plan, path: string): void {
  const { project } = plan;
  const missing = [ENV, TYPESCRIPT].filter(
    (name) => plan.mentions(path, name) && !has(project, name),
  );
  const versions = missing.map((name) => `${name}@${majorOf(project, '@babel/core') ?? 7}`);
  if (missing.length > 0)
    plan.todos.add(
      `Install what ${path} names:${shown(`npm install --save-dev ${versions.join(' ')}`)}`,
    );
}

/** Whether the project's Babel config has the plugin. */
export function hasBabelPlugin(plan: Plan): boolean {
  const path = babelConfigOf(plan.project);
  return path !== undefined && plan.mentions(path, PLUGIN);
}

export function setUpBabel(plan: Plan): void {
  const found = babelConfigOf(plan.project);
  const byHand = `Add this to Babel's config:${shown(`plugins: ['${PLUGIN}'],`)}`;
  plan.attempt(found ?? 'babel.config.js', byHand, () => {
    if (found) return addPlugin(plan, found);
    const presets = presetsFor(plan);
    const config = print(
      { ...(presets.length > 0 && { presets }), plugins: [PLUGIN] },
      NEW_FILE,
      '',
    );
    checkPresets(plan, createConfig(plan, 'babel.config', `module.exports = ${config};\n`));
  });
}

function addPlugin(plan: Plan, path: string): void {
  plan.edit(path, (file) => {
    if (file.mentions(PLUGIN)) return;
    const config = configIn(file, 'babel');
    const plugins = memberOf(config, 'plugins');
    if (plugins) file.addLast(arrayOf(plugins, '"plugins"'), PLUGIN);
    else file.addMembers(config, { plugins: [PLUGIN] });
  });
  checkPresets(plan, path);
}
