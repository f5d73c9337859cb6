import { types } from 'node:util';
import { builtIn } from '../classes';
import type { Kind } from '../protocol';
import { subclassesAgree } from './instance';

type AnyMap = Map<unknown, unknown>;

/** Maps, in any order. */
export const map: Kind<AnyMap> = {
  recognises: builtIn('Map'),

  data: { name: 'map', confirms: types.isMap, parts: (value) => [...value].flat() },

  copy(from, copying, depth) {
    const to = copying.link(from, new Map());
    copying.count(Reflect.get(Map.prototype, 'size', from) * 2, depth);
    Map.prototype.forEach.call(from, (value, key) => {
      to.set(copying.copy(key, depth + 1), copying.copy(value, depth + 1));
    });
    return to;
  },

  equals(actual, expected, comparing) {
    const entries = (comparing.atCall(actual) as AnyMap | undefined) ?? actual;
    if (entries.size !== expected.size || !subclassesAgree(actual, expected, comparing))
      return false;
    for (const [key, value] of entries) {
      const isThere = expected.has(key)
        ? comparing.equal(value, expected.get(key))
        : comparing.some(
            expected,
            (due) => comparing.equal(key, due[0]) && comparing.equal(value, due[1]),
          );
      if (!isThere) return false;
    }
    return true;
  },
};
