// What happens before a file's imports load: the runner's hoisted calls, and ours.

import { types as t, type NodePath, type types as T } from '@babel/core';
import { chainFrom } from './chains';
import type { Site } from './site';
import { topLevelOf } from './statements';
import {
  argumentsOf,
  bindingOf,
  child,
  children,
  isInside,
  keyOf,
  loadedBy,
  namesIn,
} from './syntax';
import { originOf, printed, runnerMethod, stringOf, unwrap, type Binding } from './syntax';
import type { TestFile } from './test-file';

export const MODULE_MOCKS = ['mock', 'doMock', 'unstable_mockModule'];

/** Whether a call asks the runner for a real module. */
export const loadsActual = (call: NodePath): boolean =>
  /^(?:require|import)Actual$/.test(runnerMethod(call) ?? '');

export function specifierOf(call: NodePath): string | undefined {
  const [first] = argumentsOf(call);
  return first && (stringOf(first) ?? loadedBy(first));
}

/** Whether the runner runs a call before the imports. */
export const isHoisted = (call: NodePath): boolean =>
  /^(?:mock|hoisted)$/.test(runnerMethod(call) ?? '');

/** Why a module's mock cannot be ours, whatever it holds. */
export function cannotMockModule(call: NodePath, file: TestFile): string | undefined {
  const module = specifierOf(call);
  const statement = call.parentPath as NodePath;
  if (module === undefined) return "the module's name is not written out";
  if (!statement.isExpressionStatement() || !statement.parentPath.isProgram())
    return 'mockModule lasts for the whole file, and this is not a statement at the top level';
  const isAgain = (other: NodePath): boolean =>
    other !== call &&
    /^(?:(?:do|dont|set)Mock|(?:do|deep)?[uU]nmock|mock|unstable_\w+)$/.test(
      runnerMethod(other) ?? '',
    ) &&
    specifierOf(other) === module;
  if (file.calls.some(isAgain)) return 'another line mocks or unmocks the same module';
  const isMissing = module.startsWith('.') && !file.context.modules.resolve(module, file.path);
  return isMissing ? 'no file has that path' : undefined;
}

/** Whether modules are loaded again, which gives new functions that no earlier stub is on. */
export const reloadsModules = (file: TestFile): boolean =>
  file.context.settings.resetsModules ||
  file.calls.some((call) => /^(?:reset|isolate)Modules/.test(runnerMethod(call) ?? ''));

/** The expression that a function gives, if it does nothing else. `skips` takes out statements that do not count. */
export function resultOf(
  fn: NodePath | undefined,
  skips: (statement: NodePath) => boolean = () => false,
): NodePath | undefined {
  if (!fn?.isFunction()) return undefined;
  const body = child(fn, 'body');
  const [only, more] = body.isBlockStatement()
    ? children(body, 'body').filter((each) => !skips(each))
    : [body];
  const value = only?.isReturnStatement() ? child(only, 'argument') : only;
  if (more || !value?.isExpression()) return undefined;
  return value.isParenthesizedExpression() ? child(value, 'expression') : value;
}

const dissolved = new WeakSet<T.Node>();

/** Notes that a callback's result takes the place of the call that it is given to. */
export const dissolve = (fn: NodePath): void => void dissolved.add(fn.node);

/** The runner's call whose callback an expression is directly in, if that callback is dissolved. */
export function dissolvedCallAround(path: NodePath): NodePath | undefined {
  const fn = path.getFunctionParent();
  return fn && dissolved.has(fn.node) ? fn.parentPath : undefined;
}

/** The first variable that an expression needs and that has no value before the imports load. */
export function lateNameIn(
  path: NodePath,
  file: TestFile,
  skips: NodePath[] = [],
  seen = new Set<Binding>(),
): string | undefined {
  // The answers of a `fn` that moves become statements of their own.
  const movedOut = file.sites
    .filter(
      ({ kind, stays, path: at }) => kind === 'fn' && !stays && isInside(at, path) && at !== path,
    )
    .filter(({ path: at }) => !at.getFunctionParent() || dissolvedCallAround(at))
    .map(({ path: at }) => chainFrom(at).last);
  for (const name of namesIn(path)) {
    const binding = bindingOf(name);
    if (!binding?.scope.path.isProgram() || seen.has(binding)) continue;
    if ([...skips, ...movedOut].some((each) => isInside(name, each))) continue;
    seen.add(binding);
    if (binding.kind === 'module' || originOf(name)) continue;
    if (binding.kind !== 'const' || !t.isVariableDeclarator(binding.path.node))
      return binding.identifier.name;
    const late = lateNameIn(child(binding.path, 'init'), file, [], seen);
    if (late) return late;
  }
  return undefined;
}

const blocks = new WeakMap<T.Node, (() => string[])[]>();

/** Adds statements after a top-level one, in a `beforeImports` that they all share. */
export function addEarly(path: NodePath, lines: () => string[], file: TestFile): void {
  const statement = topLevelOf(path);
  const known = blocks.get(statement.node);
  if (known) return void known.push(lines);
  const all = [lines];
  const { edits } = file;
  const name = file.names.api('beforeImports');
  blocks.set(statement.node, all);
  edits.add('after', statement, () => {
    const inner = all.flatMap((each) => each()).map((line) => edits.ended(line));
    return [`${name}(() => ${edits.block(inner, statement.node)})`];
  });
}

/** Why a site inside a factory or `vi.hoisted` must stay: our names do not exist that early. */
export function staysWithCallback({ path }: Site, file: TestFile): string | undefined {
  const around = file.sites.find(
    (site) =>
      site.kind === 'module' && site.stays && site.path !== path && isInside(path, site.path),
  );
  return around && `it is inside the call on line ${around.path.node.loc?.start.line}, which stays`;
}

/** Whether an expression gives the real module that a factory stands in for. */
export function isActual(path: NodePath, call: NodePath): boolean {
  const bare = unwrap(path);
  if (bare.isAwaitExpression()) return isActual(child(bare, 'argument'), call);
  const binding = bindingOf(bare);
  if (
    binding?.constant &&
    binding.path.isVariableDeclarator() &&
    t.isIdentifier(binding.path.node.id)
  ) {
    const init = child(binding.path, 'init');
    const isLoadedFirst = !isHoisted(call) && loadedBy(init) === specifierOf(call);
    return isLoadedFirst || (!!init.node && isActual(init, call));
  }
  if (!bare.isCallExpression()) return false;
  if (loadsActual(bare)) return specifierOf(bare) === specifierOf(call);
  return bindingOf(child(bare, 'callee'))?.path.parentPath === argumentsOf(call)[1];
}

/**
 * Whether the real one of another mocked module loads this one, and could call it before a
 * `beforeImports` has stubbed it.
 */
export function isLoadedByMocked(call: NodePath, file: TestFile): boolean {
  const { modules } = file.context;
  const fileOf = (each: NodePath): string | undefined =>
    modules.resolve(specifierOf(each) ?? '', file.path);
  const loadsReal = (other: NodePath): boolean =>
    other !== call &&
    MODULE_MOCKS.includes(runnerMethod(other) ?? '') &&
    (argumentsOf(other).length === 1 || /Actual|Original/.test(printed(other)));
  const own = fileOf(call);
  return file.calls.filter(loadsReal).some((other) => {
    const from = fileOf(other);
    return own !== undefined && from !== undefined && modules.loadedBy(from).has(own);
  });
}

/** The properties of a factory's result that its module does not export. */
export function unexportedBy(call: NodePath, { context, path }: TestFile): NodePath[] {
  const resolved = context.modules.resolve(specifierOf(call) ?? '', path);
  const known = resolved === undefined ? undefined : context.modules.exportsOf(resolved);
  const result = resultOf(argumentsOf(call)[1]);
  if (!known?.isComplete || !result || !unwrap(result).isObjectExpression()) return [];
  return children(unwrap(result), 'properties').filter((each) => {
    const key = each.isSpreadElement() ? undefined : keyOf(each);
    return key !== undefined && key !== '__esModule' && !known.values.has(key);
  });
}
