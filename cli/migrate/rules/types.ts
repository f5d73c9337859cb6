// The runner's mock types go: casts to them, `jest.mocked(x)`, and the variables that only hold those.

import { types as t, type NodePath, type types as T } from '@babel/core';
import { inline, isAlias, isName, variableOf } from '../source/aliases';
import { startOfChain } from '../source/chains';
import type { Site } from '../source/site';
import { child, importedFrom, importedName, isMockedCall, runnerMethod } from '../source/syntax';
import { printed, unwrap, wrapped } from '../source/syntax';
import type { Rule, TestFile } from '../source/test-file';

const MOCK_TYPE = /^(?:Mock|MockInstance|SpyInstance|Spied\w*|Mocked\w*|MaybeMocked\w*)$/;
const ANY_FUNCTION = '(...args: any[]) => any';

/** Which of the runner's types a reference is. */
function mockTypeOf(path: NodePath<T.TSTypeReference>): string | undefined {
  const { typeName, typeParameters } = path.node;
  if (t.isTSQualifiedName(typeName)) {
    const isRunners = t.isIdentifier(typeName.left) && /^(?:jest|vi)$/.test(typeName.left.name);
    return isRunners && MOCK_TYPE.test(typeName.right.name) ? typeName.right.name : undefined;
  }
  const [first] = typeParameters?.params ?? [];
  if (typeName.name === 'ReturnType' && t.isTSTypeQuery(first))
    return /^ReturnType<\s*typeof (?:jest|vi)\.(?:fn|spyOn)\b/.test(printed(path))
      ? 'ReturnType'
      : undefined;
  const binding = path.scope.getBinding(typeName.name);
  const name = /jest|vitest|vite-plus/.test(importedFrom(binding) ?? '')
    ? importedName(binding)
    : undefined;
  return name !== undefined && MOCK_TYPE.test(name) ? name : undefined;
}

function plainType(path: NodePath<T.TSTypeReference>, name: string, file: TestFile): string {
  const [first, second] = name === 'ReturnType' ? [] : (path.node.typeParameters?.params ?? []);
  const text = (type: T.Node): string => file.edits.text(type);
  const isNested = /^TS(?:Union|Intersection|Array|Optional)Type$/.test(path.parent.type);
  const enclosed = (type: string): string => (isNested && type.includes('=>') ? `(${type})` : type);
  const isWhole =
    first &&
    (/^(?:Maybe)?Mocked|^Spied/.test(name) || t.isTSFunctionType(first) || t.isTSTypeQuery(first));
  const own =
    second && first
      ? `(...args: ${text(second)}) => ${text(first)}`
      : isWhole
        ? text(first)
        : ANY_FUNCTION;
  return file.typed(path, [() => enclosed(own), () => 'any'], { flows: true });
}

/** Takes a cast or a `mocked` away, and a variable that it was the only reason for. */
function uncast(cast: NodePath, file: TestFile): void {
  const { edits } = file;
  const [whole, bare] = [wrapped(cast), unwrap(cast)];
  const variable = variableOf(whole);
  if (variable && isName(bare) && isAlias(variable, file) && file.formAt(whole, 2) === 0) {
    inline(variable, () => file.marked(whole, 2, edits.text(bare), false), file);
    return edits.rewrite(whole, () => []);
  }
  const loose = (): string =>
    whole.key === 'object' || whole.key === 'callee'
      ? `(${edits.text(bare)} as any)`
      : `${edits.text(bare)} as any`;
  edits.replace(whole.node, () =>
    file.typed(whole, [() => edits.text(bare), loose], { flows: true }),
  );
}

export const types: Rule = (file) => {
  const done = new Set<T.Node>();
  const siteOf = (path: NodePath, rewrite: () => void): Site => ({
    kind: 'type',
    path,
    mustStay: () =>
      file.sites.some(({ kind, stays }) => stays && kind !== 'type' && kind !== 'other')
        ? "some of the runner's mocks stay"
        : undefined,
    rewrite,
  });
  const castSite = (cast: NodePath): Site[] => {
    if (done.has(wrapped(cast).node)) return [];
    done.add(wrapped(cast).node);
    return [siteOf(cast, () => uncast(cast, file))];
  };
  const named = file.typeNames.flatMap((path) => {
    const name = mockTypeOf(path);
    if (!name) return [];
    const cast = path.parentPath;
    const isCast = cast.isTSAsExpression() || cast.isTSTypeAssertion();
    const isNeedless =
      isCast && (isName(child(cast, 'expression')) || runnerMethod(startOfChain(cast)) === 'fn');
    const declarator = cast.isTSTypeAnnotation() ? cast.parentPath.parentPath : undefined;
    const init = declarator?.isVariableDeclarator() ? child(declarator, 'init') : undefined;
    if (init?.node && !path.node.typeParameters && runnerMethod(startOfChain(init)) === 'fn')
      return [siteOf(path, () => file.edits.replace(cast.node, () => ''))];
    return isNeedless
      ? castSite(cast)
      : [siteOf(path, () => file.edits.replace(path.node, () => plainType(path, name, file)))];
  });
  return [...named, ...file.calls.filter(isMockedCall).flatMap(castSite)];
};
