import type { Members } from '../../foundation/builtins';
import {
  create,
  getOwnPropertyDescriptor,
  getOwnPropertyNames,
  getOwnPropertySymbols,
  getPrototypeOf,
  tagOf,
} from '../../foundation/builtins';
import { hasPrivateState, isAllPrivate } from '../private-state';
import type { Descriptor } from '../properties';
import { copyUnusual, propertyParts } from '../properties';
import type { Kind } from '../protocol';

const { toStringTag } = Symbol;

/** An object of no class. It stands for an instance of any class that has the same fields. */
export const object: Kind = {
  recognises: (lineage) => lineage.length === 0,

  data: {
    name: 'object',
    confirms: (value) => !(toStringTag in value),
    parts: (value) => propertyParts(value),
  },

  copy(from, copying, depth) {
    const to = copying.link(from, (getPrototypeOf(from) === null ? create(null) : {}) as Members);
    const names = getOwnPropertyNames(from);
    copying.count(names.length, depth);
    for (let index = 0; index < names.length; index++) {
      const name = names[index] as string;
      const { value, enumerable, writable } = getOwnPropertyDescriptor(from, name) as Descriptor;
      // An assignment to `__proto__` would set the prototype.
      if (enumerable && writable !== undefined && name !== '__proto__')
        to[name] = copying.copy(value, depth + 1);
      else copyUnusual(from, to, [name], copying, depth);
    }
    const symbols = getOwnPropertySymbols(from);
    if (symbols.length > 0) copyUnusual(from, to, symbols, copying, depth);
    return to;
  },

  equals(actual, expected, comparing) {
    if (tagOf(actual) !== tagOf(expected) || hasPrivateState(expected)) return false;
    if (isAllPrivate(actual)) return false;
    return comparing.fields(comparing.atCall(actual) ?? actual, expected);
  },
};
