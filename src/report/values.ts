import { types } from 'node:util';
import { format, plugins } from 'pretty-format';
import type { NewPlugin } from 'pretty-format';
import { ABSENT } from '../patterns/pattern';

const MOST_CHARACTERS = 200;
const MOST_ITEMS = 10;
const DEPTHS = [1, 2, 4, 8];

/** Cuts text to a length, and says how much is gone. */
export function cut(text: string, most = MOST_CHARACTERS): string {
  return text.length <= most
    ? text
    : `${text.slice(0, most)}… (${text.length - most} more characters)`;
}

const plugin = <Value>(
  test: (value: unknown) => value is Value,
  print: (value: Value) => string,
): NewPlugin => ({
  test,
  serialize: print,
});

// A string stays on one line, and its control characters cannot steer the terminal.
const strings = plugin(
  (value) => typeof value === 'string',
  (text) => {
    const shown = JSON.stringify(text.slice(0, MOST_CHARACTERS));
    return text.length > MOST_CHARACTERS
      ? `${shown}… (${text.length - MOST_CHARACTERS} more characters)`
      : shown;
  },
);

const binary = plugin(
  (value): value is Uint8Array => types.isTypedArray(value) && value.length > MOST_ITEMS,
  (bytes) =>
    `${bytes.constructor.name} [${bytes.subarray(0, MOST_ITEMS).join(', ')}, … ${bytes.length - MOST_ITEMS} more]`,
);

// The mocks are proxies, and a function's name may be anything.
const functions = plugin(
  (value): value is () => unknown => typeof value === 'function',
  (fn) => `[Function ${(typeof fn.name === 'string' && fn.name) || 'anonymous'}]`,
);

const longLists: NewPlugin = {
  test: (value: unknown) => Array.isArray(value) && value.length > MOST_ITEMS,
  serialize(list: unknown[], config, indentation, depth, refs, printer) {
    const shown = printer(list.slice(0, MOST_ITEMS), config, indentation, depth, refs);
    return shown.startsWith('[Array')
      ? shown
      : `${shown.slice(0, -1)}, … ${list.length - MOST_ITEMS} more]`;
  },
};

const allPlugins = [strings, functions, binary, longLists, plugins.AsymmetricMatcher];

/** A value on one short line. It goes as deep as fits, and never throws. */
export function show(value: unknown): string {
  if (value === ABSENT) return 'nothing';
  let text = '';
  try {
    for (const maxDepth of DEPTHS) {
      const deeper = format(value, {
        min: true,
        callToJSON: false,
        maxDepth,
        maxWidth: MOST_ITEMS,
        plugins: allPlugins,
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
  const args = call.args.slice(0, visible);
  const shown = args.slice(0, MOST_ITEMS).map(show);
  if (args.length > MOST_ITEMS) shown.push(`… ${args.length - MOST_ITEMS} more`);
  return `${call.constructs ? 'new ' : ''}${name}(${shown.join(', ')})`;
}
