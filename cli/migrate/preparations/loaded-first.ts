// A factory that loads a real module goes below the factories of what that module imports. The runner
// called each when it was needed, and the values of `mockModule` are supplied in their order.

import { loadsActual, specifierOf } from '../source/loading';
import type { Site } from '../source/site';
import { statementOf } from '../source/statements';
import { argumentsOf, loadedBy } from '../source/syntax';
import type { Preparation, TestFile } from '../source/test-file';

/** The modules that a factory loads as it runs. */
function loadsOf({ path, module }: Site, { calls }: TestFile): string[] {
  const [, factory] = argumentsOf(path);
  const takesOriginal = factory?.isFunction() && factory.node.params.length > 0;
  const loaded = calls
    .filter((call) => call.getFunctionParent() === factory)
    .map((call) => (loadsActual(call) ? specifierOf(call) : loadedBy(call)));
  return [...loaded, takesOriginal ? module : undefined].flatMap((each) => each ?? []);
}

function mayLoad(site: Site, other: Site, file: TestFile): boolean {
  const { modules } = file.context;
  const isPackage = (module: string): boolean => !modules.resolve(module, file.path);
  const last = other.module as string;
  return loadsOf(site, file).some((first) =>
    isPackage(first)
      ? isPackage(last) && loadsOf(other, file).length === 0
      : modules.leadsTo(first, last, file.path),
  );
}

export const loadedFirst: Preparation = (file) => {
  const factories = file.sites.filter(({ hasValues, stays }) => hasValues && !stays);
  for (const [index, site] of factories.entries()) {
    const last = factories
      .slice(index + 1)
      .findLast((other) => mayLoad(site, other, file) && !mayLoad(other, site, file));
    if (last) return file.edits.move([statementOf(site.path)], 'after', last.path);
  }
};
