import { types } from 'node:util';
import { format, plugins } from 'pretty-format';
import type { NewPlugin } from 'pretty-format';
import { isReference } from '../foundation/builtins';
import { ABSENT } from '../patterns/pattern';
import { kindFor } from '../values/kind';
import type { Snapshots } from '../values/snapshots';
import { snapshotsOf } from '../values/snapshots';

const MOST_CHARACTERS = 200;
const MOST_ITEMS = 10;
const DEPTHS = [1, 2, 4, 8];

/** Cuts text to a length, and says how much is gone. */
export function cut(text: string, most = MOST_CHARACTERS): string {
  return text.length <= most
    ? text
    : `${text.slice(0, most)}… (${text.length - most} more characters)`;
}

// A string stays on one line, and its control characters cannot steer the terminal.
const strings: NewPlugin = {
  test: (value: unknown) => typeof value === 'string',
  serialize(text: string) {
    const shown = JSON.stringify(text.slice(0, MOST_CHARACTERS));
    return text.length > MOST_CHARACTERS
      ? `${shown}… (${text.length - MOST_CHARACTERS} more characters)`
      : shown;
  },
};

/** Lets each kind print its own values, an instance as it was at the call. */
function kinds(snapshots: Snapshots | undefined): NewPlugin {
  let plain: unknown;
  return {
    test(value: unknown) {
      const isDeclined = value === plain;
      plain = undefined;
      return !isDeclined && isReference(value) && kindFor(value).print !== undefined;
    },
    serialize(value: object, config, indentation, depth, refs, printer) {
      if (refs.includes(value)) return '[Circular]';
      const snapshot = snapshots?.get(value);
      const part = (inner: unknown): string =>
        printer(inner, config, indentation, depth, [...refs, value]);
      const atCall = typeof snapshot === 'string' ? undefined : snapshot;
      const text = kindFor(value).print?.(value, atCall, part);
      return text ?? printer((plain = value), config, indentation, depth, refs);
    },
  };
}

const longLists: NewPlugin = {
  test: (value: unknown) => Array.isArray(value) && value.length > MOST_ITEMS,
  serialize(list: unknown[], config, indentation, depth, refs, printer) {
    const shown = printer(list.slice(0, MOST_ITEMS), config, indentation, depth, refs);
    return shown.startsWith('[Array')
      ? shown
      : `${shown.slice(0, -1)}, … ${list.length - MOST_ITEMS} more]`;
  },
};

// A mock is a function that answers to any key, a matcher's mark included.
const matchers: NewPlugin = {
  serialize(matcher: { shown?: () => unknown }, config, indentation, depth, refs, printer) {
    // A pattern inside an instance is still a pattern, and says what to show of it.
    const shown = matcher.shown ? matcher.shown() : matcher;
    return shown === matcher
      ? plugins.AsymmetricMatcher.serialize(matcher, config, indentation, depth, refs, printer)
      : printer(shown, config, indentation, depth, refs);
  },
  test: (value: unknown) => typeof value === 'object' && plugins.AsymmetricMatcher.test(value),
};

/** A value on one short line. It goes as deep as fits, and never throws. */
export function show(value: unknown): string {
  return showAtCall(value, undefined);
}

/** As `show`, for a part of a recorded call. */
export function showAtCall(value: unknown, snapshots: Snapshots | undefined): string {
  if (value === ABSENT) return 'nothing';
  let text = '';
  try {
    for (const maxDepth of DEPTHS) {
      const deeper = format(value, {
        min: true,
        callToJSON: false,
        maxDepth,
        maxWidth: MOST_ITEMS,
        plugins: [strings, matchers, longLists, kinds(snapshots)],
      });
      if (text && deeper.length > MOST_CHARACTERS * 2) break;
      if (deeper === text) break;
      text = deeper;
    }
  } catch (error) {
    text ||= `[unreadable: ${types.isNativeError(error) ? error.message : 'it threw'}]`;
  }
  return typeof value === 'string' ? text : cut(text, MOST_CHARACTERS * 2);
}

/** A call with its values. */
export function showCall(
  name: string,
  call: { args: readonly unknown[]; constructs: boolean },
  visible: number,
): string {
  const args = call.args.slice(0, visible || Infinity);
  const shown = args.slice(0, MOST_ITEMS).map((arg) => showAtCall(arg, snapshotsOf(call.args)));
  if (args.length > MOST_ITEMS) shown.push(`… ${args.length - MOST_ITEMS} more`);
  return `${call.constructs ? 'new ' : ''}${name}(${shown.join(', ')})`;
}
