import { types } from 'node:util';
import { builtIn } from '../classes';
import type { Kind } from '../protocol';
import { subclassesAgree } from './instance';

/** Sets, in any order. */
export const set: Kind<Set<unknown>> = {
  recognises: builtIn('Set'),

  data: { name: 'set', confirms: types.isSet, parts: (value) => [...value] },

  copy(from, copying, depth) {
    const to = copying.link(from, new Set());
    copying.count(Reflect.get(Set.prototype, 'size', from), depth);
    Set.prototype.forEach.call(from, (value) => to.add(copying.copy(value, depth + 1)));
    return to;
  },

  equals(actual, expected, comparing) {
    const members = (comparing.atCall(actual) as Set<unknown> | undefined) ?? actual;
    if (members.size !== expected.size || !subclassesAgree(actual, expected, comparing))
      return false;
    return [...members].every(
      (member) =>
        expected.has(member) || comparing.some(expected, (due) => comparing.equal(member, due)),
    );
  },
};
