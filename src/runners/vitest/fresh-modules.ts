// What a module does with Mockery as it loads belongs to one test file. So where files share
// modules, each must load for itself those that lead to Mockery. All others stay.

import type { LoadedModule, Worker } from './internals';

// `mockery/vite` makes each module that loads any entry of the package import this one.
const RUNTIME = /\/dist\/runtime\.js$/;

/** Has Vitest run again, when it is next imported, each module that imports Mockery at any remove. */
export function forgetImporters({ evaluatedModules: { idToModuleMap } }: Worker): void {
  const stale = new Set<LoadedModule>();
  for (const module of idToModuleMap.values())
    if (RUNTIME.test(module.id) && isRuntime(module.exports)) stale.add(module);
  for (const module of stale) {
    for (const id of module.importers) {
      const importer = idToModuleMap.get(id);
      if (!importer) continue;
      // Its compiled code stays, so that nothing is fetched again.
      importer.promise = importer.exports = undefined;
      importer.evaluated = false;
      stale.add(importer);
    }
    module.importers.clear();
  }
}

function isRuntime(exports: unknown): boolean {
  const engine = (globalThis as Record<symbol, unknown[] | undefined>)[
    Symbol.for('mockery.engine')
  ];
  return (exports as { default?: unknown } | undefined)?.default === engine?.[0];
}
