// Under Jest's CommonJS, a factory's object with no `__esModule` is also the default export. Where the
// module has one that it may stand for, the factory comes to say so.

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

/** The keys of a factory's object, if it stands for the default export too. */
function keysOfDefault(call: NodePath, module: string, file: TestFile): string[] | undefined {
  const { modules } = file.context;
  const result = resultOf(argumentsOf(call)[1]);
  const isCommonJs =
    printed(receiverOf(call)) === 'jest' && runnerMethod(call) !== 'unstable_mockModule';
  if (!isCommonJs || !result || !unwrap(result).isObjectExpression()) return undefined;
  const properties = children(unwrap(result), 'properties');
  if (properties.some((each) => each.isSpreadElement())) return undefined;
  const keys = properties.map((each) => keyOf(each) ?? 'default');
  const resolved = modules.resolve(module, file.path);
  const real =
    resolved === undefined ? undefined : modules.exportsOf(resolved)?.values.get('default');
  if (!real || keys.some((key) => /^(?:default|__esModule)$/.test(key))) return undefined;
  const isImported = Object.values(file.program.scope.bindings)
    .map(originOfBinding)
    .some((origin) => origin?.module === module && origin.keys[0] === 'default');
  const isObject = /^(?:\w+\()?\{/.test(printed(unwrap(real)));
  const hasExtra = !real.isFunction() && unexportedBy(call, file).length > 0;
  return isImported || isObject || hasExtra ? keys : undefined;
}

export const defaultExport: Preparation = (file) => {
  const { edits, names, pad } = file;
  for (const { module, path } of file.sites) {
    const keys = module === undefined ? undefined : keysOfDefault(path, module, file);
    if (module === undefined || !keys) continue;
    const { node } = unwrap(resultOf(argumentsOf(path)[1]) as NodePath);
    const extra = unexportedBy(path, file).map(keyOf);
    const named = keys.filter((key) => !extra.includes(key));
    const own = edits.moved(node, path.node);
    const whole = named.length > 0 ? names.fresh(`mock${capitalised(wordFor(module))}`) : own;
    if (named.length > 0) edits.add('before', path, () => [`const ${whole} = ${own}`]);
    const parts =
      extra.length === 0
        ? [`...${whole}`]
        : named.map((key) => `${key}: ${file.member(whole, key)}`);
    const values = [...(named.length > 0 ? parts : []), `default: ${whole}`];
    edits.replace(node, () => `{${pad}${values.join(', ')}${pad}}`);
  }
};
