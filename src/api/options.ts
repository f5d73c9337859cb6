// The macro runs these same checks at build time on options that are literals.

import { MockeryError } from '../foundation/errors';
import type { Count } from '../ledger/times';

/** The options that each function takes. */
export const OPTION_NAMES = {
  assertCalled: ['times', 'arity'],
  refuteCalled: ['times', 'arity'],
  expectCall: ['times'],
  mock: ['arity'],
  mockable: ['by'],
  proxyOf: ['by'],
} as const;

/** A function that takes options. */
export type Verb = keyof typeof OPTION_NAMES;

/** Options, checked. */
interface Options {
  readonly count?: Count | undefined;
  readonly arity?: number | undefined;
}

const NO_OPTIONS: Options = {};
const MOST_ARITY = 65_535;

const isCount = (value: unknown): value is number =>
  Number.isSafeInteger(value) && (value as number) >= 0;
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(show).join(', ')}]`;
  if (!isObject(value)) return String(value);
  const fields = Object.entries(value).map(
    ([key, field]) => ` ${key}: ${isObject(field) ? '{...}' : show(field)}`,
  );
  return `{${fields.join(',')} }`;
}

function countOf(times: unknown): Count | undefined {
  if (isCount(times)) return { least: times, most: times };
  if (!isObject(times)) return undefined;
  const given = Object.keys(times).filter((key) => times[key] !== undefined);
  const { in: among, atLeast = 0, atMost } = times;
  if (given.join() === 'in') {
    if (!Array.isArray(among) || among.length === 0 || !among.every(isCount)) return undefined;
    return { least: Math.min(...among), most: Math.max(...among), among: [...among] };
  }
  if (given.length === 0 || given.some((key) => key !== 'atLeast' && key !== 'atMost'))
    return undefined;
  if (!isCount(atLeast) || !(atMost === undefined || (isCount(atMost) && atMost >= atLeast)))
    return undefined;
  return { least: atLeast, most: atMost ?? Infinity };
}

/** Throws if `verb` has no option called `name`. */
export function checkOptionName(verb: Verb, name: string): void {
  const known: readonly string[] = OPTION_NAMES[verb];
  if (known.includes(name)) return;
  throw new MockeryError(
    `${verb} has no option ${JSON.stringify(name)}. It takes ${known.join(' and ')}.`,
  );
}

/** Checks the options of `verb`. */
export function readOptions(verb: Verb, options: unknown): Options {
  if (options === undefined) return NO_OPTIONS;
  if (!isObject(options)) {
    const [example] = OPTION_NAMES[verb];
    throw new MockeryError(
      `The options of ${verb} must be an object, such as { ${example}: ... }, not ${show(options)}.`,
    );
  }
  for (const name of Object.keys(options)) checkOptionName(verb, name);
  const { times, arity } = options;
  if (arity !== undefined && !(isCount(arity) && arity <= MOST_ARITY)) {
    throw new MockeryError(
      `arity must be a whole number of arguments, such as 2, not ${show(arity)}.`,
    );
  }
  const count = countOf(times);
  if (times !== undefined && !count) {
    throw new MockeryError(
      `times cannot be ${show(times)}. Write a whole number such as 3, { in: [3, 5] }, ` +
        '{ atLeast: 2 }, { atMost: 4 }, or both bounds with the lower one no greater.',
    );
  }
  if (verb === 'expectCall' && count?.most === 0) {
    throw new MockeryError(
      'expectCall cannot expect a call 0 times. To rule a call out, write forbidCall(...).',
    );
  }
  return { count, arity };
}
