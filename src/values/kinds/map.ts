import { types } from 'node:util';
import { builtIn } from '../classes';
import type { Kind } from '../protocol';
import { subclassesAgree } from './instance';

type AnyMap = Map<unknown, unknown>;
type Entry = [unknown, unknown];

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
    const agree = (entry: Entry, due: Entry): boolean =>
      comparing.equal(entry[0], due[0]) && comparing.equal(entry[1], due[1]);
    const isDue = (entry: Entry): boolean =>
      expected.has(entry[0])
        ? comparing.equal(entry[1], expected.get(entry[0]))
        : comparing.some(expected, (due) => agree(entry, due));
    const isThere = (due: Entry): boolean =>
      entries.has(due[0]) || comparing.some(entries, (entry) => agree(entry, due));
    return [...entries].every(isDue) && [...expected].every(isThere);
  },

  print: (_value, atCall, show) => atCall && show(atCall),
};
