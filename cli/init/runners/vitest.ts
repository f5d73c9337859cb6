// Vitest's set-up: one plugin in its config, and in each project that does not extend that.

import type { NodePath } from '@babel/core';
import { existing } from '../../project/project';
import type { Runner } from '../../project/runners';
import type { ConfigFile } from '../editing/config-file';
import { configAt, configIn, type Unwrap } from '../editing/exported';
import { Code, print } from '../editing/print';
import type { ObjectPath } from '../editing/values';
import { arrayOf, elementsOf, importOf, memberOf, stringOf, valueOf } from '../editing/values';
import { shown, type Plan } from '../plan';

const PLUGIN = 'mockery/vite';

const NEW_CONFIG = `import mockery from '${PLUGIN}';
import { defineConfig } from 'vitest/config';

export default defineConfig({ plugins: [mockery()] });
`;

const BY_HAND = `Add the plugin to it:${shown(`import mockery from '${PLUGIN}';`, '', 'plugins: [mockery()],')}`;

const unwrap: Unwrap = (call) => {
  const name = importOf(call.get('callee'))?.name ?? '';
  const [first, second] = call.get('arguments');
  if (/^(define(Vitest)?(Config|Project)|getViteConfig)$/.test(name)) return first;
  // A merge joins the lists of plugins.
  return name === 'mergeConfig' ? second : undefined;
};

/** Whether an expression calls the plugin, also through the constants that it names. */
function callsPlugin(path: NodePath | undefined): boolean {
  const value = path && valueOf(path);
  if (value?.isCallExpression()) return importOf(value.get('callee'))?.from === PLUGIN;
  if (value?.isSpreadElement()) return callsPlugin(value.get('argument'));
  return value?.isArrayExpression() === true && elementsOf(value).some(callsPlugin);
}

/** The plugin's name in the file, which is imported if need be. */
function importPlugin(file: ConfigFile): string {
  const { scope, node } = file.program;
  for (const [name, { path, referencePaths }] of Object.entries(scope.bindings)) {
    const from = path.parentPath?.isImportDeclaration()
      ? path.parentPath.node.source.value
      : referencePaths[0] && importOf(referencePaths[0])?.from;
    if (from === PLUGIN) return name;
  }
  const name = scope.hasBinding('mockery') ? 'mockeryPlugin' : 'mockery';
  const source = print(PLUGIN, file.style);
  file.addImport(
    node.sourceType === 'module'
      ? `import ${name} from ${source}`
      : `const ${name} = require(${source})`,
  );
  return name;
}

function addPlugin(file: ConfigFile, config: ObjectPath): void {
  const plugins = memberOf(config, 'plugins');
  if (callsPlugin(plugins)) return;
  const call = new Code(`${importPlugin(file)}()`);
  if (!plugins) return file.addMembers(config, { plugins: [call] });
  const list = valueOf(plugins);
  if (list.isArrayExpression()) return file.addFirst(list, call);
  // Vite flattens the list, and skips what is undefined.
  file.replace(plugins, [call, new Code(file.textOf(plugins))]);
}

/** The file's config, and those of its projects that take no plugin from it. */
function configsIn(plan: Plan, file: ConfigFile, runner: Runner): ObjectPath[] {
  const root = configIn(file, undefined, unwrap);
  const test = memberOf(root, 'test', () => true);
  const settings = test && valueOf(test);
  const projects = settings?.isObjectExpression() && memberOf(settings, 'projects', () => true);
  if (!projects) return [root];

  const own = elementsOf(arrayOf(projects, '"projects"')).flatMap((project) => {
    const path = stringOf(project);
    if (path?.startsWith('!')) return [];
    if (path !== undefined) {
      plan.leaveProject(path, file.path);
      return [];
    }
    const config = configAt(project, unwrap);
    const base = memberOf(config, 'extends');
    if (!base) return (runner.major ?? 4) >= 5 ? [] : config;
    const isRoot = stringOf(base)?.replace(/^\.\//, '') === file.path;
    return isRoot || valueOf(base).isBooleanLiteral({ value: true }) ? [] : config;
  });
  return [root, ...own];
}

/** Whether the config builds on Vite's, which has the plugin. */
function inheritsPlugin(plan: Plan, path: string): boolean {
  const endings = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'];
  const [vite] = existing(
    plan.project,
    endings.map((ending) => `vite.config.${ending}`),
  );
  const isMerged = /from ['"]\.\/vite\.config\b[^]*mergeConfig\(/.test(plan.read(path));
  return isMerged && vite !== undefined && plan.mentions(vite, PLUGIN);
}

export function setUpVitest(plan: Plan, runner: Runner): void {
  const given = [runner.config ?? [], runner.otherConfigs].flat();
  if (given.length === 0) {
    const path = `vitest.config.${plan.project.manifest.type === 'module' ? '' : 'm'}js`;
    return plan.attempt(path, BY_HAND, () => plan.create(path, NEW_CONFIG));
  }
  for (const path of given)
    plan.attempt(path, BY_HAND, () => {
      if (inheritsPlugin(plan, path)) return;
      plan.editEach(
        path,
        PLUGIN,
        (file) => configsIn(plan, file, runner),
        (config, file) => addPlugin(file, config),
      );
    });
}
