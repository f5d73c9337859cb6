// A matcher's arguments as patterns. Ours take a function for a predicate, and compare errors and
// instances by class, so some values need another form to mean what they did.

import { types as t, type NodePath } from '@babel/core';
import { bindingOf, child, children, importedName, isMember, keyOf, originOf } from './syntax';
import { argumentsOf, isCall, printed, runnerMethod, startOf, unwrap, valuesOf } from './syntax';
import type { Modules } from '../project/modules';
import type { TestFile } from './test-file';

/** Where an expression is written: its file, and the way to that file's imports. */
interface Source {
  path: string;
  modules: Modules;
}

type Value = { path: NodePath; source: Source } | undefined;

function memberValues(holder: Value, key: string | undefined, depth: number): Value[] {
  if (!holder) return [undefined];
  const { path, source } = holder;
  if (path.isTSEnumDeclaration() || (key === 'length' && !path.isObjectExpression())) return [];
  if (path.isArrayExpression())
    return children(path, 'elements').flatMap((each) => valuesAt(each, source, depth));
  if (!path.isObjectExpression()) return [undefined];
  const values: Value[] = [];
  for (const property of children(path, 'properties').toReversed()) {
    if (property.isSpreadElement()) {
      const spread = valuesAt(child(property, 'argument'), source, depth);
      values.push(...spread.flatMap((each) => memberValues(each, key, depth + 1)));
    } else if (key === undefined || keyOf(property) === key) {
      const value = property.isObjectProperty() ? child(property, 'value') : property;
      values.push(...valuesAt(value, source, depth));
      if (key !== undefined) break;
    }
  }
  return values;
}

/** The expressions that a name may have been given, also in another file. One that is unknown is `undefined`. */
function valuesAt(written: NodePath, source: Source, level = 0): Value[] {
  if (!written.node || level > 8) return [undefined];
  const [path, depth] = [unwrap(written), level + 1];
  const origin = originOf(path);
  if (origin) {
    const [name, ...keys] = origin.keys;
    const from = source.modules.resolve(origin.module, source.path);
    const exported = from && source.modules.exportsOf(from)?.values.get(name ?? '');
    if (!from || !exported) return [undefined];
    return keys.reduce(
      (values, key) => values.flatMap((each) => memberValues(each, key, depth)),
      valuesAt(exported, { ...source, path: from }, depth),
    );
  }
  if (isMember(path)) {
    const holders = valuesAt(child(path, 'object'), source, depth);
    return holders.flatMap((holder) => memberValues(holder, keyOf(path), depth));
  }
  const binding = bindingOf(path);
  if (!binding)
    return [
      path.isIdentifier() && !/^(?:undefined|NaN|Infinity|__\w+name)$/.test(path.node.name)
        ? undefined
        : { path, source },
    ];
  if (binding.path.isDeclaration()) return [{ path: binding.path, source }];
  return valuesOf(binding).flatMap((each) => (each ? valuesAt(each, source, depth) : [undefined]));
}

const isError = (path: NodePath): boolean =>
  path.isNewExpression() && /(?:Error|Exception)$/.test(printed(child(path, 'callee')));

function kindOf(argument: NodePath, file: TestFile): 'data' | 'error' | 'maybe function' {
  const bare = unwrap(argument);
  if (!bare.isIdentifier() && !isMember(bare)) return isError(bare) ? 'error' : 'data';
  const values = valuesAt(bare, { path: file.path, modules: file.context.modules });
  if (values.some((each) => each && isError(each.path))) return 'error';
  const isData = (value: Value): boolean =>
    value !== undefined &&
    !(value.path.isFunction() && value.path.node.params.length > 0) &&
    // A double is never a predicate, but what another call gives may be one.
    (!isCall(value.path) || runnerMethod(value.path) === 'fn' || isDataCall(value.path));
  if (values.every(isData)) return 'data';
  const name = isMember(bare) ? keyOf(bare) : (bare.node as { name: string }).name;
  const isKnown = values.some((each) => each?.path.isFunction());
  if (!isKnown && /^[A-Z][A-Z\d_]+$/.test(name ?? '')) return 'data';
  return file.context.isData?.(startOf(bare), bare.node.end ?? 0) ? 'data' : 'maybe function';
}

const isDataCall = (call: NodePath): boolean =>
  /^(?:(?:path|JSON|Buffer|Date|Math|expect)\.|String$|Number$|Symbol$)|\.(?:join|to[A-Z]\w*|map|filter|cwd)$/.test(
    printed(child(call, 'callee')),
  );

/** Whether an argument holds, at any depth, a node that `test` takes. */
function holds(argument: NodePath, test: (node: NodePath['node']) => boolean): boolean {
  let isFound = false;
  t.traverseFast(argument.node, (node) => void (isFound ||= test(node)));
  return isFound;
}

/** Whether only the runner's own equality is sure to judge a call's arguments as it did. */
export function needsRunnerEquality(call: NodePath, isNegated: boolean, file: TestFile): boolean {
  const { comparesErrorClasses } = file.context.settings;
  return argumentsOf(call).some((argument) => {
    const bare = unwrap(argument);
    if (bare.isSpreadElement() || bare.isFunction()) return true;
    if (isNegated)
      return (
        kindOf(bare, file) === 'error' ||
        holds(bare, (node) => t.isNewExpression(node) || t.isFunction(node))
      );
    const makesError = (node: NodePath['node']): boolean =>
      t.isNewExpression(node) && t.isIdentifier(node.callee) && /Error$/.test(node.callee.name);
    return comparesErrorClasses && holds(bare, makesError);
  });
}

/** Gives the arguments that need it their `pin`, `same` or `where`. */
export function makePatterns(call: NodePath, file: TestFile): void {
  for (const argument of argumentsOf(call)) {
    const { edits, names, context } = file;
    const callee = argument.isCallExpression() ? child(argument, 'callee') : undefined;
    if (callee && importedName(bindingOf(callee)) === 'when') {
      edits.replace(callee.node, () => names.api('where'));
      continue;
    }
    const kind = kindOf(argument, file);
    const isSame = kind === 'error' && context.settings.comparesErrorClasses && !isError(argument);
    const verb = isSame ? 'same' : kind === 'maybe function' ? 'pin' : undefined;
    if (verb) edits.replace(argument.node, () => `${names.api(verb)}(${edits.text(argument)})`, 1);
  }
}
