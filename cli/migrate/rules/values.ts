// `stubEnv`, `stubGlobal`, `replaceProperty` and a spy on a getter become `override`.

import type { NodePath } from '@babel/core';
import { inline, isAlias, isName, variableOf } from '../source/aliases';
import { cannotCarryOver, carryOver } from '../source/carry-over';
import { chainFrom } from '../source/chains';
import { resultOf } from '../source/loading';
import { followsCode, isDiscarded } from '../source/running';
import type { Site } from '../source/site';
import { statementOf } from '../source/statements';
import { argumentsOf, runnerMethod, stringOf, unwrap } from '../source/syntax';
import { memberText } from '../source/targets';
import type { Rule, TestFile } from '../source/test-file';
import { isLast, madeBefore } from '../source/undoing';

const HOLDERS: Record<string, string> = { stubEnv: 'process.env', stubGlobal: 'globalThis' };

/** The value that a getter's spy gives, if it always gives the same. */
function valueOfGetter(call: NodePath): NodePath | undefined {
  const [only, more] = chainFrom(call).outcomes;
  if (!only || more || only.isOnce || stringOf(argumentsOf(call)[2]) !== 'get') return undefined;
  const result = only.verb === 'does' ? resultOf(only.value) : undefined;
  return only.verb === 'returns' ? only.value : result?.isLiteral() ? result : undefined;
}

function siteOf(path: NodePath, file: TestFile): Site {
  const method = runnerMethod(path) as string;
  const holder = HOLDERS[method];
  const { whole, links, last } = chainFrom(path);
  const [first, second, third] = argumentsOf(path);
  const value = holder ? second : method === 'spyOn' ? valueOfGetter(path) : third;
  const variable = method === 'spyOn' ? variableOf(whole) : undefined;
  for (const link of links) file.claim(link);
  const key = holder ? method : file.doubles.made(last);
  if (!first || !value || !(holder ?? isName(first)))
    return {
      kind: 'value',
      path,
      key,
      stays: 'only a fixed value of a named object can be overridden',
    };

  const name = (): string => {
    if (!holder) return memberText(path, file);
    const written = stringOf(first);
    const on = (object: string): string =>
      written === undefined ? `${object}[${file.edits.text(first)}]` : file.member(object, written);
    return file.typed(first, [() => on(holder), () => on(`(${holder} as any)`)]);
  };
  const write = (
    place: NodePath,
    text = () => file.edits.moved(value.node, place.node),
  ): string[] => {
    const line = (type: string, given: string): string =>
      `${file.names.api('override')}${type}(${name()}, ${given})`;
    return [
      file.typed(path, [() => line('', text()), () => line('<any>', text())], { isLoose: true }),
    ];
  };
  const isUsed = variable ? !isAlias(variable, file) : !isDiscarded(whole, file);
  const site: Site = {
    kind: 'value',
    path,
    key,
    subject: path,
    answer: { parts: [value], isSilent: false, write },
    stays: isUsed ? 'what it gives is used as a value' : undefined,
    mustStay: () =>
      file.groupOf(site).some(({ kind }) => kind === 'check' || kind === 'stub')
        ? 'reads of a getter are not calls that can be stubbed or counted'
        : cannotCarryOver(site, file),
    rewrite() {
      if (variable) inline(variable, name, file);
      file.edits.rewrite(whole, () => write(statementOf(whole)));
      const isData = method === 'stubEnv' || unwrap(value).isLiteral();
      carryOver(site, file, () =>
        isData ? [] : write(path, () => `${file.names.api('spyOf')}()`),
      );
    },
  };
  return site;
}

function unstubbing(path: NodePath, file: TestFile): Site {
  const undoes = runnerMethod(path) === 'unstubAllEnvs' ? 'stubEnv' : 'stubGlobal';
  const site: Site = {
    kind: 'clear',
    path,
    key: undoes,
    undoes,
    stays: isDiscarded(path, file) ? undefined : 'what it gives is used as a value',
    mustStay() {
      const isFirst =
        !followsCode(path, file) && madeBefore(site, file.groupOf(site), file).length === 0;
      const isInHook = file.blocks.placesOf(path).every(({ kind }) => kind.startsWith('after'));
      return isFirst ||
        isInHook ||
        isLast(site, file) ||
        !file.groupOf(site).some(({ answer }) => answer)
        ? undefined
        : 'an override lasts to the end of its test, and this undoes it before then';
    },
    rewrite: () => file.edits.rewrite(path, () => []),
  };
  return site;
}

export const values: Rule = (file) => {
  const getters = file.calls.filter(
    (call) => runnerMethod(call) === 'spyOn' && argumentsOf(call).length > 2,
  );
  for (const call of getters) file.claim(call);
  const made = [...getters, ...file.claimCalls('stubEnv', 'stubGlobal', 'replaceProperty')];
  const undone = file.claimCalls('unstubAllEnvs', 'unstubAllGlobals');
  return [
    ...made.map((path) => siteOf(path, file)),
    ...undone.map((path) => unstubbing(path, file)),
  ];
};
