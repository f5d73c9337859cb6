// A factory that spreads the real module becomes stubs of the exports that it replaces.

import { types as t, type NodePath } from '@babel/core';
import { isBuiltin } from 'node:module';
import {
  answerOf,
  chainFrom,
  everyCall,
  isHandler,
  outcomesOfFn,
  startOfChain,
} from '../source/chains';
import { stubLine, type Outcome } from '../source/chains';
import {
  addEarly,
  cannotMockModule,
  dissolve,
  isActual,
  isHoisted,
  isLoadedByMocked,
} from '../source/loading';
import { lateNameIn, MODULE_MOCKS, reloadsModules, resultOf, specifierOf } from '../source/loading';
import type { Site } from '../source/site';
import {
  argumentsOf,
  bindingOf,
  callOn,
  child,
  children,
  importedFrom,
  isInside,
  isMember,
  keyOf,
  originOfBinding,
  type Binding,
} from '../source/syntax';
import { printed, runnerMethod, unwrap, valuesOf } from '../source/syntax';
import { mayBeSilenced } from '../source/targets';
import type { Rule, TestFile } from '../source/test-file';

/** Whether a property gives the real export of its name, as it is or as a `fn`'s only behaviour. */
function keepsReal(property: NodePath, call: NodePath): boolean {
  if (!property.isObjectProperty()) return false;
  const value = unwrap(child(property, 'value'));
  const start = startOfChain(value);
  const [only, more] = runnerMethod(start) === 'fn' ? outcomesOfFn(start) : [];
  const real =
    only?.verb === 'does' && !only.isOnce && !more && only.value ? unwrap(only.value) : value;
  return isMember(real) && keyOf(real) === keyOf(property) && isActual(child(real, 'object'), call);
}

/** The variable that holds the real module. */
function actualOf(call: NodePath, file: TestFile): Binding | undefined {
  const factory = argumentsOf(call)[1] as NodePath;
  const bindings = [factory, file.program].flatMap(({ scope }) => Object.values(scope.bindings));
  return bindings.find(({ referencePaths }) =>
    referencePaths.some((use) => isInside(use, factory) && isActual(use, call)),
  );
}

/** The properties that follow the spread, if the factory uses the real module for nothing else. */
function replacedBy(call: NodePath): NodePath[] | undefined {
  const declaresActual = (statement: NodePath): boolean =>
    statement.isVariableDeclaration() &&
    children(statement, 'declarations').every((each) => isActual(child(each, 'id'), call));
  const result = resultOf(argumentsOf(call)[1], declaresActual);
  const all =
    result && unwrap(result).isObjectExpression() ? children(unwrap(result), 'properties') : [];
  const [spread, ...rest] = all.filter(
    (each) => each.isSpreadElement() || keyOf(each) !== '__esModule',
  );
  if (!spread?.isSpreadElement() || !isActual(child(spread, 'argument'), call)) return undefined;
  const uses = bindingOf(unwrap(child(spread, 'argument')))?.referencePaths ?? [];
  const isServed = (use: NodePath): boolean =>
    isInside(use, spread) ||
    callOn(use) !== undefined ||
    isHandler(use.parentPath as NodePath) ||
    use.parentPath?.parentPath?.isTSTypeQuery() === true ||
    rest.some((each) => isInside(use, each) && keepsReal(each, call));
  if (!uses.every(isServed)) return undefined;
  const isPlain = (each: NodePath): boolean =>
    each.isObjectProperty() &&
    keyOf(each) !== undefined &&
    (keepsReal(each, call) || !/(?:require|import)(?:Actual|Original)/.test(printed(each)));
  return rest.every(isPlain) ? rest : undefined;
}

/** What a replaced export does, or `undefined` if it is no function. */
function outcomesOf(value: NodePath): Outcome[] | undefined {
  const start = startOfChain(value);
  if (runnerMethod(start) === 'fn') return outcomesOfFn(start);
  const binding = bindingOf(start);
  const given = binding?.path.isFunction() ? [binding.path] : binding ? valuesOf(binding) : [start];
  const isFunction = given.every(
    (each) => each && (unwrap(each).isFunction() || runnerMethod(startOfChain(each)) === 'fn'),
  );
  return isFunction ? [{ verb: 'does', isOnce: false, call: value, value }] : undefined;
}

const isData = (value: NodePath): boolean =>
  t.isLiteral(value.node) || value.isObjectExpression() || value.isArrayExpression();

/** `override` takes a project's export that is no function. Where that cannot be read, its name tells. */
function canOverride(key: string, module: string, { context, path }: TestFile): boolean {
  const resolved = context.modules.resolve(module, path);
  if (resolved === undefined) return false;
  const value = context.modules.exportsOf(resolved)?.values.get(key);
  if (value && !value.isExportSpecifier()) return !value.isFunction() && !value.isClass();
  return !/^[A-Z].*[a-z]/.test(key);
}

/** The real module is now the stubbed one, so a call that is to be real says so. */
function useModuleFor(actual: Binding, call: NodePath, file: TestFile): void {
  const { edits, names } = file;
  const module = specifierOf(call) as string;
  const loaded = Object.values(file.program.scope.bindings).filter((each) => {
    const origin = originOfBinding(each);
    return origin?.module === module && origin.keys.length === 0;
  });
  const again = loaded.includes(actual) ? loaded.find((each) => each !== actual) : undefined;
  // Of two variables for one module, the first takes the name that the tests use.
  if (again && importedFrom(again) === undefined) {
    names.rename(actual, again.identifier.name);
    edits.replace(actual.identifier, () => again.identifier.name);
    edits.removeDeclarator(again.path);
  } else if (!loaded.includes(actual) && actual.scope.path.isProgram())
    edits.removeDeclarator(actual.path);
  for (const use of actual.referencePaths) {
    const real = callOn(use);
    edits.replace(use.node, () => names.module(module));
    if (real) edits.replace(real.node, () => `${names.api('callOriginal')}(${edits.text(real)})`);
  }
}

function rewrite(path: NodePath, properties: NodePath[], file: TestFile): void {
  const { edits, names } = file;
  const module = specifierOf(path) as string;
  const place = (path.parentPath as NodePath).node;
  const late: (() => string[])[] = [];
  const actual = actualOf(path, file);
  if (actual) useModuleFor(actual, path, file);
  edits.rewrite(path, () => late.flatMap((each) => each()));
  for (const property of properties) {
    const [key, value] = [keyOf(property) as string, child(property, 'value')];
    const name = (): string =>
      names.valueOf(module, [key]) ?? file.member(names.module(module), key);
    const outcomes = outcomesOf(value);
    if (keepsReal(property, path)) {
      // With no stub the real function runs, but a call that misses a later stub must reach it too.
      const made = file.sites.find((each) => each.kind === 'fn' && isInside(each.path, value));
      if (made && mayBeSilenced(made, file))
        late.push(() => [`${names.api('silence')}(${name()})`]);
      else if (made && file.groupOf(made).some((each) => each.hasOnce || each.isConditional))
        late.push(() => [`${everyCall(name, file)(false)}.callsOriginal()`]);
      continue;
    }
    const off = (): string[] => [
      `${names.api(/^[A-Z]|^default$/.test(key) ? 'mock' : 'silence')}(${name()})`,
    ];
    const on = (): string[] => {
      if (outcomes)
        return outcomes.map((each) =>
          stubLine(each, { head: everyCall(name, file), isLoose: true }, place, file),
        );
      const line = (type: string): string =>
        `${names.api('override')}${type}(${name()}, ${edits.moved(value.node, place)})`;
      return [file.typed(value, [() => line(''), () => line('<any>')], { isLoose: true })];
    };
    const parts = outcomes ? outcomes.flatMap((each) => each.value ?? []) : [value];
    const isLate = parts.some((part) => lateNameIn(part, file));
    const needsOff =
      outcomes && (outcomes.every(({ isOnce }) => isOnce) || (isLate && isHoisted(path)));
    const add = (lines: () => string[]): void =>
      isHoisted(path) ? addEarly(path, lines, file) : void late.push(lines);
    if (needsOff) add(off);
    if (isLate) late.push(on);
    else add(on);
  }
}

function sitesOf(path: NodePath, file: TestFile): Site[] {
  const { plan, modules } = file.context;
  const module = specifierOf(path) ?? '';
  const properties = replacedBy(path);
  // These need the module itself replaced, which the rule for other factories does.
  if (!properties || reloadsModules(file) || cannotMockModule(path, file)) return [];
  if (isBuiltin(module) && modules.loadsPackages(file.path)) return [];
  // Lines that are not hoisted run in their order, and a real module that is loaded first cannot be replaced.
  const isLoadedFirst = !isHoisted(path) && actualOf(path, file)?.scope.path.isProgram();
  if (!isLoadedFirst && (plan.isLiteral || isLoadedByMocked(path, file))) return [];
  const values = properties.map((each) => child(each, 'value'));
  const isKnown = (value: NodePath): boolean =>
    keepsReal(value.parentPath as NodePath, path) ||
    !!outcomesOf(value) ||
    (isData(unwrap(value)) && canOverride(keyOf(value.parentPath as NodePath) ?? '', module, file));
  if (!values.every(isKnown)) return [];
  file.claim(path);
  dissolve(argumentsOf(path)[1] as NodePath);
  const fns = values.map(startOfChain).filter((start) => runnerMethod(start) === 'fn');
  const site: Site = {
    kind: 'module',
    path,
    module,
    mustStay() {
      const inner = file.sites.find(
        (each) => each.stays && each.kind === 'fn' && isInside(each.path, path),
      );
      return inner && `line ${inner.path.node.loc?.start.line} stays`;
    },
    rewrite: () => rewrite(path, properties, file),
  };
  const inner = fns.map((call): Site => {
    const { links, last } = chainFrom(call);
    for (const each of [call, ...links]) file.claim(each);
    const answer = answerOf(outcomesOfFn(call), { head: () => '' }, file);
    return { kind: 'fn', path: call, key: file.doubles.made(last), answer };
  });
  return [site, ...inner];
}

export const partialFactory: Rule = (file) =>
  file.calls
    .filter((call) => MODULE_MOCKS.includes(runnerMethod(call) ?? ''))
    .flatMap((call) => sitesOf(call, file));
