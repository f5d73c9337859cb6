import {
  enumerableKeys,
  getOwnPropertySymbols,
  getterOf,
  isArray,
  keys,
} from '../../foundation/builtins';
import { allowsClass, builtIn, lineageOf } from '../classes';
import { copyUnusual, propertyParts } from '../properties';
import type { Kind } from '../protocol';

/** Arrays, with their holes and their other keys. */
export const array: Kind<unknown[]> = {
  recognises: builtIn('Array'),

  data: {
    name: 'array',
    confirms: isArray,
    parts: (value) => propertyParts(value, ['length', ...enumerableKeys(value)]),
  },

  copy(from, copying, depth) {
    const { length } = from;
    copying.count(length, depth);
    const to = copying.link(from, new Array<unknown>(length));
    const names = keys(from);
    // Indexes come first, so if the last key is the last index, there is no hole and no other key.
    if (names.length === length && (length === 0 || names[length - 1] === `${length - 1}`)) {
      for (let index = 0; index < length; index++) {
        if (getterOf(from, index) === undefined) to[index] = copying.copy(from[index], depth + 1);
        else copyUnusual(from, to, [index], copying, depth);
      }
    } else copyUnusual(from, to, names, copying, depth);
    const symbols = getOwnPropertySymbols(from);
    if (symbols.length > 0) copyUnusual(from, to, symbols, copying, depth);
    return to;
  },

  equals(actual, expected, comparing) {
    if (lineageOf(actual).length > 1 && !allowsClass(actual, expected)) return false;
    return comparing.fields(comparing.atCall(actual) ?? actual, expected);
  },

  print: (_value, atCall, show) => atCall && show(atCall),
};
