import type { Members } from '../../foundation/builtins';
import { defineProperty, enumerableKeys, hasOwn, ownKeys, tagOf } from '../../foundation/builtins';
import { allowsClass, classNameOf, lineageOf } from '../classes';
import { plainGettersOf, readPlainly } from '../plain-getters';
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

  copy(from, copying) {
    const to = copyFields(from, ownKeys(from), copying);
    // They are hidden, so that only a pattern which reads getters finds them.
    for (const key of plainGettersOf(lineageOf(from))) {
      const read = hasOwn(to, key) ? undefined : readPlainly(from, key);
      if (read) defineProperty(to, key, { value: copying.field(read.value) });
    }
    return to;
  },

  equals(actual, expected, comparing) {
    if (tagOf(actual) !== tagOf(expected) || !allowsClass(actual, expected)) return false;
    const own = comparing.atCall(actual) ?? actual;
    // What a built-in hides, such as a RegExp's `lastIndex`, is no part of its value.
    const isBuiltIn = lineageOf(expected).at(-1)?.isNative;
    const hidden = isBuiltIn ? [] : hiddenFields(expected);
    const showsNothing = !isBuiltIn && hidden.length + enumerableKeys(expected).length === 0;
    const isHiding = showsNothing && ownKeys(expected).length > 0;
    return (
      comparing.fields(own, expected) &&
      hidden.every((key) => comparing.equal(own[key], expected[key])) &&
      privateStatesAgree(actual, expected, comparing, isHiding)
    );
  },

  print(value, atCall, show) {
    if (lineageOf(value)[0]?.isNative) return undefined;
    const shown: Members = { ...(hasPrivateState(value) && publicView(value)) };
    // A getter that throws spoils only the depth at which it is read.
    const members = Object.getOwnPropertyDescriptors(atCall ?? value);
    for (const key of ownKeys(members))
      defineProperty(shown, key, {
        ...members[key as string],
        ...(hasOwn(shown, key) && { enumerable: true }),
      });
    return `${classNameOf(value)} ${show(shown)}`;
  },
};
