// `jest.mock(path)` becomes `silence`, or `mockModule` where that alone would leave something real.

import type { NodePath } from '@babel/core';
import type { Fake } from '../project/modules';
import {
  addEarly,
  cannotMockModule,
  isLoadedByMocked,
  reloadsModules,
  loadsActual,
  specifierOf,
} from '../source/loading';
import type { Site } from '../source/site';
import { argumentsOf, printed, receiverOf, runnerMethod, unwrap } from '../source/syntax';
import { moduleOf } from '../source/targets';
import type { Rule, TestFile } from '../source/test-file';

const isConstant = (value: NodePath): boolean =>
  value.isStringLiteral() ||
  value.isNumericLiteral() ||
  value.isBooleanLiteral() ||
  value.isNullLiteral();

/** Whether `silence` leaves an export as an automock would: a function or a class off, a constant as it is. */
function isCovered(value: NodePath): boolean {
  if (!value.isClass())
    return value.isFunction() || value.isTSEnumDeclaration() || isConstant(value);
  const { body, superClass } = value.node;
  return (
    !superClass && !body.body.some((each) => 'value' in each && 'static' in each && each.static)
  );
}

function fakeText({ specifier = '', isCommonJs }: Fake, file: TestFile): string {
  if (!isCommonJs) return file.names.module(specifier, 'Fake');
  // TypeScript refuses to import a file that has no types.
  if (file.isTypeScript || file.program.node.sourceType === 'script')
    return `require(${file.quote(specifier)})`;
  return file.names.defaultOf(specifier, 'Fake');
}

/** Whether the file asks the runner for the real module, which must then be apart from the mocked one. */
const takesActual = (module: string, { calls }: TestFile): boolean =>
  calls.some((call) => loadsActual(call) && specifierOf(call) === module);

function rewrite(path: NodePath, module: string, fake: Fake | undefined, file: TestFile): void {
  const { edits, names, context } = file;
  const mockModule = (values = ''): string =>
    `${names.api('mockModule')}(${file.quote(module)}${values && `, ${values}`})`;
  // Jest finds such a fake with no line at all, and takes it for the module itself.
  if (fake?.isAlone && printed(receiverOf(path)) === 'jest') return edits.rewrite(path, () => []);
  if (fake?.specifier) return edits.rewrite(path, () => [mockModule(fakeText(fake, file))]);

  const resolved = context.modules.resolve(module, file.path);
  const known = resolved === undefined ? undefined : context.modules.exportsOf(resolved);
  const exports = [...(known?.values ?? [])].map(([name, value]) => [name, unwrap(value)] as const);
  const isSilenced =
    known?.isComplete &&
    exports.every(([, value]) => isCovered(value)) &&
    !takesActual(module, file) &&
    !reloadsModules(file) &&
    !isLoadedByMocked(path, file) &&
    !context.plan.isLiteral;
  const constants = exports
    .filter(([, value]) => isConstant(value))
    .map(
      ([name, value]) =>
        `${name}: ${value.isStringLiteral() ? file.quote(value.node.value) : printed(value)}`,
    );
  const values = constants.length > 0 ? `{${file.pad}${constants.join(', ')}${file.pad}}` : '';
  edits.rewrite(path, () => (isSilenced ? [] : [mockModule(values)]));
  // The automocks that follow one another share a block.
  let last = path.parentPath as NodePath;
  const moves = (statement: NodePath): boolean =>
    file.sites.some(
      (each) =>
        each.module &&
        !each.stays &&
        each.path.parentPath === statement &&
        argumentsOf(each.path).length === 1,
    );
  while (moves(last.getNextSibling())) last = last.getNextSibling();
  addEarly(last, () => [`${names.api('silence')}(${names.module(module)})`], file);
}

function siteOf(path: NodePath, file: TestFile): Site {
  const module = specifierOf(path);
  const fake = module === undefined ? undefined : file.context.modules.fakeOf(module, file.path);
  const site: Site = {
    kind: 'module',
    path,
    module,
    mocksAll: !fake,
    stays: cannotMockModule(path, file) ?? fake?.fault,
    mustStay() {
      const member = file.sites.find(
        (each) => each.stays && each.kind !== 'type' && moduleOf(each, file) === site,
      );
      return member && `line ${member.path.node.loc?.start.line} needs the runner's mock of it`;
    },
    rewrite: () => rewrite(path, module as string, fake, file),
  };
  return site;
}

export const automock: Rule = (file) =>
  file.calls
    .filter((call) => runnerMethod(call) === 'mock' && argumentsOf(call).length === 1)
    .map((call) => {
      file.claim(call);
      return siteOf(call, file);
    });
