// A factory that spreads the real module becomes stubs of the exports that it replaces.

import { types as t, type NodePath } from '@babel/core';
import { isBuiltin } from 'node:module';
import { answerOf, chainFrom, everyCall, outcomesOfFn, startOfChain } from '../source/chains';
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
import { argumentsOf, bindingOf, child, children, isInside, keyOf } from '../source/syntax';
import { printed, runnerMethod, unwrap, valuesOf } from '../source/syntax';
import type { Rule, TestFile } from '../source/test-file';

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
  if ((bindingOf(unwrap(child(spread, 'argument')))?.references ?? 0) > 1) return undefined;
  const isPlain = (each: NodePath): boolean =>
    each.isObjectProperty() &&
    keyOf(each) !== undefined &&
    !/(?:require|import)(?:Actual|Original)/.test(printed(each));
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

function rewrite(path: NodePath, properties: NodePath[], file: TestFile): void {
  const { edits, names } = file;
  const module = specifierOf(path) as string;
  const place = (path.parentPath as NodePath).node;
  const late: (() => string[])[] = [];
  edits.rewrite(path, () => late.flatMap((each) => each()));
  for (const property of properties) {
    const [key, value] = [keyOf(property) as string, child(property, 'value')];
    const name = (): string =>
      names.valueOf(module, [key]) ?? file.member(names.module(module), key);
    const outcomes = outcomesOf(value);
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
  if (!properties || plan.isLiteral || reloadsModules(file) || cannotMockModule(path, file))
    return [];
  if (isLoadedByMocked(path, file) || (isBuiltin(module) && modules.loadsPackages(file.path)))
    return [];
  const values = properties.map((each) => child(each, 'value'));
  if (!values.every((value) => outcomesOf(value) ?? isData(unwrap(value)))) return [];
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
