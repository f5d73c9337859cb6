import { types } from 'node:util';
import { is } from '../../foundation/builtins';
import { builtIn } from '../classes';
import type { Kind } from '../protocol';
import { subclassesAgree } from './instance';

const timeOf = (value: object): number =>
  types.isDate(value) ? Date.prototype.getTime.call(value) : Number(value);

/** Dates. As in `toEqual`, an invalid one equals no other. */
export const date: Kind<Date> = {
  recognises: builtIn('Date'),

  data: {
    name: 'date',
    confirms: types.isDate,
    isIntact: (copy, original) => is(timeOf(copy), timeOf(original)),
  },

  copy(from, copying, depth) {
    copying.count(0, depth);
    return copying.link(from, new Date(timeOf(from)));
  },

  equals: (actual, expected, comparing) =>
    timeOf(comparing.atCall(actual) ?? actual) === timeOf(expected) &&
    subclassesAgree(actual, expected, comparing),

  print: (_value, atCall, show) => atCall && show(atCall),
};
