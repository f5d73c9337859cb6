import type { Members } from '../../foundation/builtins';
import { ownKeys, tagOf } from '../../foundation/builtins';
import { allowsClass, classNameOf, lineageOf } from '../classes';
import { hasPrivateState, privateStatesAgree, publicView } from '../private-state';
import { copyFields } from '../properties';
import type { Comparing, Kind } from '../protocol';

/** Compares what subclasses add to a built-in. The built-in's own instance stands for any. */
export function subclassesAgree(actual: object, expected: object, comparing: Comparing): boolean {
  if (lineageOf(actual).length === 1 || lineageOf(expected).length === 1) return true;
  return allowsClass(actual, expected) && comparing.fields(actual, expected);
}

/** An instance of any other class: its class, its own fields, and what shows of its private state. */
export const instance: Kind = {
  recognises: () => true,

  copy: (from, copying) => copyFields(from, ownKeys(from), copying),

  equals: (actual, expected, comparing) =>
    tagOf(actual) === tagOf(expected) &&
    allowsClass(actual, expected) &&
    comparing.fields(comparing.atCall(actual) ?? actual, expected) &&
    privateStatesAgree(actual, expected, comparing),

  print(value, atCall, show) {
    if (lineageOf(value)[0]?.isNative) return undefined;
    const shown: Members = { ...(hasPrivateState(value) && publicView(value)) };
    // A getter that throws spoils only the depth at which it is read.
    Object.defineProperties(shown, Object.getOwnPropertyDescriptors(atCall ?? value));
    return `${classNameOf(value)} ${show(shown)}`;
  },
};
