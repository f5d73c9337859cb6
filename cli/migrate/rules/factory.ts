// A module's factory becomes the values of `mockModule`.

import { types as t, type NodePath } from '@babel/core';
import { startOfChain } from '../source/chains';
import { cannotMockModule, dissolve, isHoisted, lateNameIn, unexportedBy } from '../source/loading';
import { loadsActual, MODULE_MOCKS, resultOf, specifierOf } from '../source/loading';
import { capitalised, wordFor } from '../source/names';
import type { Site } from '../source/site';
import { argumentsOf, bindingOf, child, children, importedFrom, meaningOf } from '../source/syntax';
import { keyOf, loadedBy, originOfBinding, receiverOf, runnerMethod } from '../source/syntax';
import { startOf, unwrap } from '../source/syntax';
import type { Rule, TestFile } from '../source/test-file';

/** The functions among an object's members, at any depth, that use a variable which is set later. */
function lateFunctions(value: NodePath | undefined, file: TestFile): NodePath[] {
  const bare = value && unwrap(value);
  if (bare?.isFunction()) return lateNameIn(bare, file) ? [bare] : [];
  if (!bare?.isObjectExpression()) return [];
  return children(bare, 'properties')
    .filter((each) => each.isObjectProperty())
    .flatMap((each) => lateFunctions(child(each, 'value'), file));
}

/** An export that a factory leaves out is no function, and code may count on that. Ours would be a mock. */
function supplyLacking(values: NodePath, module: string, file: TestFile): void {
  const { edits, context, source } = file;
  const [first] = children(values, 'properties');
  const lines = context.lacking
    .filter((each) => each.startsWith(`${module}.`))
    .map((each) => `${each.slice(module.length + 1)}: undefined`);
  if (lines.length === 0) return;
  const start = startOf(values) + 1;
  const gap = first ? source.slice(start, startOf(first)).replace(/\S[^]*/, '') : file.pad;
  const text = lines.map((line) => gap + line).join(',') + (first ? ',' : gap);
  edits.replace({ start: start - 1, end: start }, () => `{${text}`);
}

/** Whether a factory gives a function or a text, which is then the default export. */
function isNoObject(value: NodePath): boolean {
  const given = meaningOf(value);
  const bare = given && startOfChain(given);
  if (!bare) return false;
  return (
    bare.isFunction() ||
    bare.isClass() ||
    bare.isLiteral() ||
    bare.isArrayExpression() ||
    runnerMethod(bare) === 'fn'
  );
}

/** Outside a factory, TypeScript may infer nothing that can be spread for the real module. */
function typeSpreads(values: NodePath, file: TestFile): void {
  for (const spread of children(values, 'properties').filter((each) => each.isSpreadElement())) {
    const awaited = unwrap(child(spread, 'argument'));
    const call = awaited.isAwaitExpression() ? child(awaited, 'argument') : awaited;
    if (!loadsActual(call) || child(call, 'typeParameters').node) continue;
    const callee = child(call, 'callee');
    const [name, rest] = [
      file.edits.text(callee),
      file.edits.text({ start: callee.node.end, end: call.node.end }),
    ];
    const forms = ['', '<object>'].map((type) => () => name + type + rest);
    file.edits.replace(call.node, () => file.typed(call, forms));
  }
}

function rewrite(path: NodePath, factory: NodePath, file: TestFile): void {
  const { edits, names } = file;
  const module = file.quote(specifierOf(path) as string);
  const place = (path.parentPath as NodePath).node;
  const line = (values: string): string => `${names.api('mockModule')}(${module}, ${values})`;
  const [original] = factory.isFunction() ? children(factory, 'params') : [];
  for (const { parentPath: call, node } of (original && bindingOf(original)?.referencePaths) ??
    []) {
    edits.replace(node, () => `${edits.text(receiverOf(path))}.importActual`);
    edits.replace({ start: (call?.node.end ?? 0) - 1, end: call?.node.end }, () => `${module})`);
  }
  const result = resultOf(factory);
  if (!result) {
    const name = factory.isFunction()
      ? names.fresh(`fake${capitalised(wordFor(specifierOf(path) ?? ''))}`)
      : undefined;
    if (original)
      edits.replace(original.node, () => (file.source[original.node.end ?? 0] === ' ' ? '()' : ''));
    const wait = factory.isFunction() && factory.node.async ? 'await ' : '';
    return edits.rewrite(path, () => [
      ...(name ? [`const ${name} = ${edits.moved(factory.node, place)}`] : []),
      line(`${wait}${name ?? edits.text(factory)}()`),
    ]);
  }
  const bare = unwrap(result);
  for (const property of bare.isObjectExpression() ? children(bare, 'properties') : [])
    if (property.isObjectProperty() && keyOf(property) === '__esModule')
      edits.removeFromList(property);
  if (bare.isObjectExpression()) {
    supplyLacking(bare, specifierOf(path) as string, file);
    typeSpreads(bare, file);
  }
  for (const value of lateFunctions(result, file)) {
    const key = value.key === 'value' ? keyOf(value.parentPath as NodePath) : undefined;
    const name = names.fresh(`mock${capitalised((key ?? 'default').replace(/\W/g, ''))}`);
    let handler = '';
    edits.replace(value.node, () => ((handler = edits.moved(value.node, place)), name), 2);
    edits.add('before', path, () => {
      const stub = `${names.api('mock')}(${edits.text(value)})`;
      return [`const ${name} = ${names.api('spyOf')}()`, `${stub}.does(${handler})`];
    });
  }
  edits.rewrite(path, () => {
    const text = edits.moved(result.node, place);
    return [line(isNoObject(bare) ? `{${file.pad}default: ${text}${file.pad}}` : text)];
  });
}

/** Why the values could not be supplied as they are. */
function refusal(
  path: NodePath,
  factory: NodePath | undefined,
  file: TestFile,
): string | undefined {
  if (!factory || unwrap(factory).isObjectExpression()) return 'its options have no equal';
  const module = specifierOf(path) as string;
  const isLoadedFirst = Object.values(file.program.scope.bindings).some((binding) => {
    const isImported =
      importedFrom(binding) === module &&
      binding.referencePaths.some((use) => !use.findParent(({ node }) => t.isTSType(node)));
    return (
      isImported ||
      (!importedFrom(binding) &&
        originOfBinding(binding)?.module === module &&
        startOf(binding.path) < startOf(path))
    );
  });
  if (!isHoisted(path) && isLoadedFirst)
    return 'the file also uses the real module, which it loads first';
  const result = resultOf(factory);
  if (result && loadedBy(result) === module) return 'it gives the module that it mocks';
  const [extra] = unexportedBy(path, file);
  return extra && `the module does not export ${keyOf(extra)}. Take that out of the factory`;
}

function siteOf(path: NodePath, file: TestFile): Site {
  const [, factory] = argumentsOf(path);
  const result = resultOf(factory);
  if (factory && result) dissolve(factory);
  const site: Site = {
    kind: 'module',
    path,
    module: specifierOf(path),
    hasValues: true,
    stays: cannotMockModule(path, file) ?? refusal(path, factory, file),
    mustStay() {
      const late = lateNameIn(factory as NodePath, file, lateFunctions(result, file));
      site.needs = late;
      return late && `mockModule runs before ${late} has a value. Make ${late} a top-level const`;
    },
    rewrite: () => rewrite(path, factory as NodePath, file),
  };
  return site;
}

export const factory: Rule = (file) =>
  file.claimCalls(...MODULE_MOCKS).map((path) => siteOf(path, file));
