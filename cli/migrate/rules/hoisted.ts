// `vi.hoisted` goes, since `mockModule` takes the constants that it mentions along.

import { types as t, type NodePath } from '@babel/core';
import { dissolve, lateNameIn, resultOf } from '../source/loading';
import type { Site } from '../source/site';
import { argumentsOf, child, children, keyOf, unwrap } from '../source/syntax';
import type { Rule, TestFile } from '../source/test-file';

/** `const { a } = { a: 1 }` as `const a = 1`, if each name has a value of its own. */
function apart(path: NodePath, result: NodePath): [string, NodePath][] | undefined {
  const pattern = child(path.parentPath as NodePath, 'id');
  if (!pattern.isObjectPattern() || !unwrap(result).isObjectExpression()) return undefined;
  const [taken, given] = [children(pattern, 'properties'), children(unwrap(result), 'properties')];
  const pairs = taken.flatMap((each): [string, NodePath][] => {
    const value = given.find((one) => one.isObjectProperty() && keyOf(one) === keyOf(each));
    const { node } = child(each, 'value');
    return value && t.isIdentifier(node) ? [[node.name, child(value, 'value')]] : [];
  });
  return pairs.length === taken.length && pairs.length === given.length ? pairs : undefined;
}

function rewrite(path: NodePath, callback: NodePath, file: TestFile): void {
  const { edits, names } = file;
  const result = resultOf(callback);
  if (path.parentPath?.isExpressionStatement())
    return edits.replace(child(path, 'callee').node, () => names.api('beforeImports'));
  if (!result) {
    const name = names.fresh('makeMocks');
    edits.add('before', path, () => [`const ${name} = ${edits.text(callback)}`]);
    return edits.replace(path.node, () => `${name}()`);
  }
  const pairs = apart(path, result);
  if (!pairs) return edits.replace(path.node, () => edits.moved(result.node, path.node));
  edits.rewrite(path, () =>
    pairs.map(([name, { node }]) => `const ${name} = ${edits.moved(node, path.node)}`),
  );
}

export const hoisted: Rule = (file) =>
  file.claimCalls('hoisted').map((path) => {
    const [callback] = argumentsOf(path);
    const isStatement = path.parentPath?.isExpressionStatement();
    const declaration = path.parentPath?.parent;
    const isConstant =
      path.key === 'init' &&
      t.isVariableDeclaration(declaration, { kind: 'const' }) &&
      declaration.declarations.length === 1;
    if (callback && !isStatement && resultOf(callback)) dissolve(callback);
    const isPlain =
      callback?.isFunction() && !path.getFunctionParent() && (isStatement || isConstant);
    const site: Site = {
      kind: 'module',
      path,
      stays: isPlain ? undefined : 'it is neither a top-level constant nor a statement of its own',
      mustStay() {
        if (file.sites.some((each) => each.module !== undefined && each.stays))
          return 'a vi.mock that stays may need it';
        const late = lateNameIn(callback as NodePath, file);
        return late && `${late} has no value before the imports`;
      },
      rewrite: () => rewrite(path, callback as NodePath, file),
    };
    return site;
  });
