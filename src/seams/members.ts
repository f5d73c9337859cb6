import type { Members } from '../foundation/builtins';
import { getOwnPropertyDescriptor, getPrototypeOf, ownKeys, tagOf } from '../foundation/builtins';

function isLanguagePrototype(object: object): boolean {
  // Object.prototype of any realm, or Function.prototype.
  return typeof object === 'function'
    ? getOwnPropertyDescriptor(object, 'apply') !== undefined &&
        getOwnPropertyDescriptor(object, 'bind') !== undefined
    : getPrototypeOf(object) === null &&
        getOwnPropertyDescriptor(object, 'isPrototypeOf') !== undefined;
}

/** Whether `object` holds a module's exports, compiled or native. */
export function isModuleObject(object: object): boolean {
  return (
    tagOf(object) === '[object Module]' ||
    getOwnPropertyDescriptor(object, '__esModule') !== undefined
  );
}

/** The keys of an object's functions, own and inherited. Only a module's getters are run. */
export function functionKeys(object: object): string[] {
  const seen = new Set<string>(['constructor']);
  const found: string[] = [];
  for (
    let at: object | null = object;
    at && !isLanguagePrototype(at);
    at = getPrototypeOf(at) as object | null
  ) {
    const isModule = isModuleObject(at);
    for (const key of ownKeys(at)) {
      if (typeof key !== 'string' || seen.has(key)) continue;
      seen.add(key);
      try {
        const value: unknown = isModule
          ? (at as Members)[key]
          : getOwnPropertyDescriptor(at, key)?.value;
        if (typeof value === 'function') found.push(key);
      } catch {
        // In an import cycle, an export may not exist yet.
      }
    }
  }
  return found;
}
