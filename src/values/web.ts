// What the kinds of web object share. Each is read through its public members, so that Node's
// classes and jsdom's compare alike.

import type { Members } from '../foundation/builtins';
import { getOwnPropertySymbols, hasOwn, isReference, keys } from '../foundation/builtins';
import { builtIn, classNameOf, lineageOf } from './classes';
import { addedFields, copyFields } from './properties';
import type { Comparing, Kind } from './protocol';

/** What sets one web class apart. */
interface WebClass<Value> {
  readonly names: string[];
  /** Its content, by the names of its members. It is noted at the call. */
  read(value: Value): Members;
  /** Compares what cannot change, and so is not noted. */
  agrees?(actual: Value, expected: Value, comparing: Comparing): boolean;
  /** What a report shows, if that is not all of the content. */
  shown?(content: Members, value: Value): unknown;
}

/** The kind of a web class and its subclasses. */
export function webKind<Value extends object>(web: WebClass<Value>): Kind<Value> {
  const contentOf = (value: Value): Members => ({ ...addedFields(value), ...web.read(value) });
  return {
    recognises: builtIn(...web.names),

    copy(value, copying) {
      const content = contentOf(value);
      return copyFields(content, keys(content), copying);
    },

    equals(actual, expected, comparing) {
      const name = classNameOf(expected);
      if (!lineageOf(actual).some((each) => each.name === name)) return false;
      const content = comparing.atCall(actual) ?? contentOf(actual);
      const due = contentOf(expected);
      // An instance of a base class does not speak of what a subclass adds.
      const isAlike =
        classNameOf(actual) === name
          ? comparing.fields(content, due)
          : keys(due).every((key) => comparing.equal(content[key], due[key]));
      return isAlike && (web.agrees?.(actual, expected, comparing) ?? true);
    },

    print(value, atCall, show) {
      const content = atCall ?? contentOf(value);
      return `${classNameOf(value)} ${show(web.shown ? web.shown(content, value) : content)}`;
    },
  };
}

/** The state that an implementation keeps behind a symbol with this description, if it does. */
export function stateBehind(value: object, description: string, key: string): unknown {
  const symbol = getOwnPropertySymbols(value).find((each) => each.description === description);
  const state = symbol && (value as Members)[symbol];
  return isReference(state) && hasOwn(state, key) ? state[key] : undefined;
}
