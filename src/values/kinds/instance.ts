import type { Members } from '../../foundation/builtins';
import { ownKeys, tagOf } from '../../foundation/builtins';
import { allowsClass, classNameOf, lineageOf } from '../classes';
import { hasPrivateState, privateStatesAgree, publicView } from '../private-state';
import { copyFields, hiddenFields } from '../properties';
import type { Comparing, Kind } from '../protocol';

/** Compares what subclasses add to a built-in. The built-in's own instance stands for any. */
export function subclassesAgree(actual: object, expected: object, comparing: Comparing): boolean {
  if (lineageOf(actual).length === 1 || lineageOf(expected).length === 1) return true;
  return (
    allowsClass(actual, expected) &&
    comparing.fields(actual, expected) &&
    privateStatesAgree(actual as Members, expected as Members, comparing)
  );
}

/** An instance of any other class: its class, its own fields, and what shows of its private state. */
export const instance: Kind = {
  recognises: () => true,

  copy: (from, copying) => copyFields(from, ownKeys(from), copying),

  equals(actual, expected, comparing) {
    if (tagOf(actual) !== tagOf(expected) || !allowsClass(actual, expected)) return false;
    const own = comparing.atCall(actual) ?? actual;
    // What a built-in hides, such as a RegExp's `lastIndex`, is no part of its value.
    const hidden = lineageOf(expected).at(-1)?.isNative ? [] : hiddenFields(expected);
    return (
      comparing.fields(own, expected) &&
      hidden.every((key) => comparing.equal(own[key], expected[key])) &&
      privateStatesAgree(actual, expected, comparing)
    );
  },

  print(value, atCall, show) {
    if (lineageOf(value)[0]?.isNative) return undefined;
    const shown: Members = { ...(hasPrivateState(value) && publicView(value)) };
    // A getter that throws spoils only the depth at which it is read.
    Object.defineProperties(shown, Object.getOwnPropertyDescriptors(atCall ?? value));
    return `${classNameOf(value)} ${show(shown)}`;
  },
};
