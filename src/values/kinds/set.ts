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
    const isDue = (member: unknown): boolean =>
      expected.has(member) || comparing.some(expected, (due) => comparing.equal(member, due));
    const isThere = (due: unknown): boolean =>
      members.has(due) || comparing.some(members, (member) => comparing.equal(member, due));
    if (![...members].every(isDue)) return false;
    // One matcher could answer for every member, and leave the others unasked.
    return ![...expected].some((due) => comparing.isMatcher(due)) || [...expected].every(isThere);
  },

  print: (_value, atCall, show) => atCall && show(atCall),
};
