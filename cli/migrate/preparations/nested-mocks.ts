// A module's mock in a suite, a hook or a test goes to the top level, if no test had the real module.

import type { NodePath } from '@babel/core';
import { reloadsModules } from '../source/loading';
import { statementOf, topLevelOf } from '../source/statements';
import {
  loadedBy,
  meansSameAt,
  originOfBinding,
  printed,
  receiverOf,
  runnerMethod,
  startOf,
} from '../source/syntax';
import type { Preparation, TestFile } from '../source/test-file';

/** Whether the file's own imports load a module, which is then real whatever a later line says. */
function isLoadedAtFirst(module: string, { program, path, context }: TestFile): boolean {
  const loaded = Object.values(program.scope.bindings).flatMap(
    (each) => originOfBinding(each)?.module ?? [],
  );
  return loaded.some((each) => context.modules.leadsTo(each, module, path));
}

/** Whether a test may load a module before a line has run. */
function isLoadedEarlier(path: NodePath, module: string, file: TestFile): boolean {
  const { steps } = file.blocks;
  const [block] = file.blocks.placesOf(path);
  const before = steps.slice(
    0,
    steps.findIndex((step) => step.block === block),
  );
  const loads = (call: NodePath): boolean => {
    const loaded = startOf(call) < startOf(path) ? loadedBy(call) : undefined;
    return loaded !== undefined && file.context.modules.leadsTo(loaded, module, file.path);
  };
  return (
    (reloadsModules(file) || file.calls.some(loads)) &&
    before.some((step) => step.block.kind === 'test')
  );
}

export const nestedMocks: Preparation = (file) => {
  const { edits } = file;
  const sites = file.sites.filter(({ module }) => module !== undefined);
  for (const site of sites) {
    const { module, path } = site;
    const top = topLevelOf(path);
    const all = sites.filter((each) => each.module === module);
    if (module === undefined || all[0] !== site) continue;
    const isAlone = (each: NodePath): boolean =>
      printed(each) === printed(path) && each.parentPath === statementOf(each);
    if (!all.every((each) => isAlone(each.path) && meansSameAt(each.path, top))) continue;
    const isThere = top === path.parentPath;
    // Vitest takes it to the top from any depth.
    const isAtTop = runnerMethod(path) === 'mock' && printed(receiverOf(path)) !== 'jest';
    if (
      !isThere &&
      !isAtTop &&
      (isLoadedAtFirst(module, file) || isLoadedEarlier(path, module, file))
    )
      continue;
    if (!isThere) edits.move([statementOf(path)], 'before', top);
    for (const each of all.slice(1)) edits.rewrite(each.path, () => []);
  }
};
