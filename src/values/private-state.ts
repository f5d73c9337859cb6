// Instances whose state is not in their fields. They are compared by what they choose to show.

import type { Fn, Members } from '../foundation/builtins';
import { apply, getOwnPropertySymbols, isReference, isThenable } from '../foundation/builtins';
import { limits } from '../foundation/limits';
import { classNameOf, gettersOf, lineageOf, pick } from './classes';
import type { Class, Comparing, Lineage } from './protocol';

// What Babel, TypeScript, SWC and esbuild make of a private field, and the same by hand.
const COMPILED = /class_?private_?field|__private(?:Get|Set)|\.set\(this,/i;
const READ = /\.#([\p{ID_Continue}$]+)(?![\p{ID_Continue}$]|\s*\()/gu;
// The kinds of these built-ins know what they hold.
const OPEN = ['Error', 'Array', 'Map', 'Set', 'Date'];

const verdicts = new WeakMap<Lineage, boolean>();

function declaresPrivateField({ source }: Class): boolean {
  if (COMPILED.test(source)) return true;
  return [...source.matchAll(READ)].some(([, name]) => !source.includes(`static #${name}`));
}

function hidesState(lineage: Lineage): boolean {
  const root = lineage.at(-1);
  if (root?.isNative && !OPEN.includes(root.name)) return true;
  return lineage.some(declaresPrivateField);
}

/** Whether it has `#private` fields, or the inner slots of a built-in or of one of jsdom's classes. */
export function hasPrivateState(value: object): boolean {
  const lineage = lineageOf(value);
  let verdict = verdicts.get(lineage);
  if (verdict === undefined) verdicts.set(lineage, (verdict = hidesState(lineage)));
  return verdict || getOwnPropertySymbols(value).some(({ description }) => description === 'impl');
}

/** Whether it has private state and no field beside that, so that `{}` would say nothing of it. */
export function isAllPrivate(value: object): boolean {
  return hasPrivateState(value) && Object.keys(value).length === 0;
}

function itemsOf(iterable: Iterable<unknown>): unknown[] {
  const items: unknown[] = [];
  for (const item of iterable) {
    if (items.push(item) > limits.values) throw new RangeError('It has too many items.');
  }
  return items;
}

const declares = (lineage: Lineage, key: PropertyKey): boolean =>
  lineage.some(({ prototype }) => Object.hasOwn(prototype, key));

/** What its getters, `toJSON`, `valueOf` and iterator give. One that throws shows nothing. */
export function publicView(value: Members, lineage = lineageOf(value)): Members {
  const readers = gettersOf(lineage).map((key): [string, () => unknown] => [key, () => value[key]]);
  for (const key of ['toJSON', 'valueOf']) {
    if (declares(lineage, key))
      readers.push([`${key}()`, () => apply(value[key] as Fn, value, [])]);
  }
  if (declares(lineage, Symbol.iterator)) readers.push(['...', () => itemsOf(value as never)]);

  const view: Members = {};
  for (const [key, read] of readers) {
    try {
      const shown = read();
      // `get negated()` makes one more of its kind each time, and would lead on for ever.
      const leadsOn = isReference(shown) && (isThenable(shown) || lineageOf(shown) === lineage);
      if (shown !== value && !(leadsOn && shown !== read())) view[key] = shown;
    } catch {
      continue;
    }
  }
  return view;
}

/**
 * Compares the private state that the pattern's class has, if any.
 *
 * @param isHiding It has state that is as good as private: fields, of which none is enumerable.
 */
export function privateStatesAgree(
  actual: Members,
  expected: Members,
  comparing: Comparing,
  isHiding = false,
): boolean {
  if (!isHiding && !hasPrivateState(expected)) return true;
  const lineage = lineageOf(expected);
  const own = lineageOf(actual).slice(-lineage.length);
  const due = publicView(expected);
  const shown = publicView(actual, own.length === lineageOf(actual).length ? undefined : own);
  const atCall = comparing.atCall(actual) ?? {};
  const noted = Object.keys(shown).filter((key) => Object.hasOwn(atCall, key));
  if (noted.some((key) => !comparing.equal(atCall[key], shown[key]))) {
    if (!comparing.fields(pick(atCall, noted), pick(due, noted))) return false;
    if (noted.length === Object.keys(shown).length) return true;
    return comparing.cannotTell(
      `That ${classNameOf(actual)} has changed since the call, and not all of its private state could be read then.`,
      'Write same(value) for that very instance, or name the getters that matter in partial(...).',
    );
  }
  if (!comparing.fields(shown, due)) return false;
  if (Object.keys(due).length > 0) return true;
  // A text can show that two differ, but is too often a summary to show that they do not.
  const textOf = (value: Members): unknown => (value as { toString(): unknown }).toString();
  if (declares(lineage.filter(declaresPrivateField), 'toString')) {
    if (textOf(actual) !== textOf(expected)) return false;
  }
  return comparing.cannotTell(
    `${classNameOf(expected)} keeps private state, and has no getter, toJSON or valueOf that shows it.`,
    'Write same(value) for that very instance, or test it with where(...).',
  );
}
