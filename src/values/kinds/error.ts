import type { Members } from '../../foundation/builtins';
import { enumerableKeys, hasOwn, isEnumerable, ownKeys } from '../../foundation/builtins';
import { allowsClass, builtIn, classNameOf, lineageOf } from '../classes';
import { hasPrivateState, privateStatesAgree, publicView } from '../private-state';
import { copyFields, copyProperty, hiddenFields } from '../properties';
import type { Kind } from '../protocol';

// Constructors set these, and hide them.
const HIDDEN = ['cause', 'errors'];
const isDomException = builtIn('DOMException');

function fieldsOf(value: Members): PropertyKey[] {
  const hidden = HIDDEN.filter((key) => hasOwn(value, key) && !isEnumerable(value, key));
  return [
    ...enumerableKeys(value).filter((key) => key !== 'stack'),
    ...new Set([...hidden, ...hiddenFields(value)]),
  ];
}

function read(value: Members, atCall: Members | undefined, key: PropertyKey): unknown {
  return atCall && (hasOwn(atCall, key) || hasOwn(value, key)) ? atCall[key] : value[key];
}

/** Errors: the message, the class, and the fields and cause that the pattern's error has. */
export const error: Kind = {
  recognises: builtIn('Error'),

  copy(from, copying) {
    // To read the stack is to format it, which is slow.
    const listed = ownKeys(from).filter((key) => key !== 'stack');
    const to = copyFields(from, listed, copying);
    for (const key of HIDDEN) {
      if (hasOwn(to, key) && !isEnumerable(to, key))
        copyProperty({ [key]: to[key] }, to, key, (value) => copying.field(value));
    }
    return to;
  },

  equals(actual, expected, comparing) {
    if (!allowsClass(actual, expected)) return false;
    const atCall = comparing.atCall(actual);
    const agrees = (key: PropertyKey): boolean =>
      comparing.equal(read(actual, atCall, key), expected[key]);
    if (isDomException(lineageOf(expected))) return ['message', 'name'].every(agrees);
    return (
      ['message', ...fieldsOf(expected)].every(agrees) &&
      privateStatesAgree(actual, expected, comparing)
    );
  },

  print(value, atCall, show) {
    const given = read(value, atCall, 'name');
    const name = typeof given === 'string' && given !== 'Error' ? given : classNameOf(value);
    const message = read(value, atCall, 'message');
    const head = `[${name}${message ? `: ${typeof message === 'string' ? message : show(message)}` : ''}]`;
    if (isDomException(lineageOf(value))) return head;
    const source = atCall ?? value;
    const listed = fieldsOf(source).filter((key) => key !== 'name' && key !== 'message');
    const fields = {
      ...(hasPrivateState(value) && publicView(value)),
      ...Object.fromEntries(listed.map((key) => [key, source[key]])),
    };
    return ownKeys(fields).length > 0 ? `${head} ${show(fields)}` : head;
  },
};
