import { hasOwn } from '../../foundation/builtins';
import { classNameOf } from '../classes';
import { jestEquality } from '../jest-equality';
import type { Kind } from '../protocol';

const MARKS = ['@@__IMMUTABLE_ITERABLE__@@', '@@__IMMUTABLE_RECORD__@@'];

/** The collections of Immutable.js, whose fields differ where their members do not. */
export const immutable: Kind<{ toJSON(): unknown }> = {
  recognises: (lineage) =>
    lineage.some(({ prototype }) => MARKS.some((mark) => hasOwn(prototype, mark))),

  equals: (actual, expected, comparing) =>
    jestEquality().iterableEquality(actual, expected, [(a, b) => comparing.equal(a, b)]) === true,

  print: (value, _atCall, show) => `${classNameOf(value)} ${show(value.toJSON())}`,
};
