// Under Jest's CommonJS, a factory's object with no `__esModule` is also the default export. Where the
// module has one that it may stand for, the factory comes to say so. Where it has none, a test that
// imports it takes the whole module instead.

import type { NodePath } from '@babel/core';
import { resultOf, unexportedBy } from '../source/loading';
import { capitalised, wordFor } from '../source/names';
import {
  argumentsOf,
  children,
  keyOf,
  originOfBinding,
  printed,
  receiverOf,
  runnerMethod,
  unwrap,
} from '../source/syntax';
import type { Preparation, TestFile } from '../source/test-file';

/** The keys of a factory's object, if Jest gives that object as the default export too. */
function keysOf(call: NodePath): string[] | undefined {
  const result = resultOf(argumentsOf(call)[1]);
  const isCommonJs =
    printed(receiverOf(call)) === 'jest' && runnerMethod(call) !== 'unstable_mockModule';
  if (!isCommonJs || !result || !unwrap(result).isObjectExpression()) return undefined;
  const keys = children(unwrap(result), 'properties').map((each) =>
    each.isSpreadElement() ? 'default' : (keyOf(each) ?? 'default'),
  );
  return keys.some((key) => /^(?:default|__esModule)$/.test(key)) ? undefined : keys;
}

function supplyAsDefault(call: NodePath, module: string, keys: string[], file: TestFile): void {
  const { edits, names, pad } = file;
  const { node } = unwrap(resultOf(argumentsOf(call)[1]) as NodePath);
  const extra = unexportedBy(call, file).map(keyOf);
  const named = keys.filter((key) => !extra.includes(key));
  const own = edits.moved(node, call.node);
  if (named.length === 0) return edits.replace(node, () => `{${pad}default: ${own}${pad}}`);
  const whole = names.fresh(`mock${capitalised(wordFor(module))}`);
  const parts =
    extra.length === 0 ? [`...${whole}`] : named.map((key) => `${key}: ${file.member(whole, key)}`);
  edits.add('before', call, () => [`const ${whole} = ${own}`]);
  edits.replace(node, () => `{${pad}${parts.join(', ')}, default: ${whole}${pad}}`);
}

export const defaultExport: Preparation = (file) => {
  const { modules } = file.context;
  for (const { module, path } of file.sites) {
    const keys = module === undefined ? undefined : keysOf(path);
    const resolved = module && keys && modules.resolve(module, file.path);
    const known = resolved ? modules.exportsOf(resolved) : undefined;
    if (!module || !keys || !known) continue;
    const real = known.values.get('default');
    const imported = Object.values(file.program.scope.bindings).find((each) => {
      const origin = originOfBinding(each);
      return origin?.module === module && origin.keys[0] === 'default';
    })?.path;
    if (real) {
      const isObject = /^(?:\w+\()?\{/.test(printed(unwrap(real)));
      const hasExtra = !real.isFunction() && unexportedBy(path, file).length > 0;
      if (imported || isObject || hasExtra) supplyAsDefault(path, module, keys, file);
    } else if (imported?.isImportDefaultSpecifier() && !imported.getNextSibling().node)
      file.edits.replace(imported.node, () => `* as ${imported.node.local.name}`);
  }
};
