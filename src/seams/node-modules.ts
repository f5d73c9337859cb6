import { isBuiltin } from 'node:module';
import { isReference } from '../foundation/builtins';

const LOADED = 'NativeModule ';
const moduleObjects = new WeakSet<object>();
let entriesRead = 0;

// Only modules that are loaded already are looked at: loading the rest is slow, and some warn.
function isLoadedModule(holder: object): boolean {
  const { moduleLoadList = [] } = process as { moduleLoadList?: string[] };
  for (; entriesRead < moduleLoadList.length; entriesRead++) {
    const entry = moduleLoadList[entriesRead] as string;
    const id = `node:${entry.slice(LOADED.length)}`;
    if (!entry.startsWith(LOADED) || id.startsWith('node:_') || !isBuiltin(id)) continue;
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const exported: unknown = require(id);
    if (isReference(exported)) moduleObjects.add(exported);
  }
  return moduleObjects.has(holder);
}

/**
 * Whether `holder` is part of one of Node's built-in modules. The runner shares those, so they are
 * never patched. `process` and `console` count as globals, however they were imported.
 *
 * @param source The import specifier behind the written name, if there is one.
 */
export function isNodeModule(holder: object, source: string | undefined): boolean {
  if (source !== undefined && isBuiltin(source))
    return !/^(?:node:)?(?:process|console)$/.test(source);
  return holder !== process && holder !== console && isLoadedModule(holder);
}
