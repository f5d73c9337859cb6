// Recording must have no effect, so it runs a getter only if its text shows that it just hands out a value.

import type { Fn, Members } from '../foundation/builtins';
import { getterOf, sourceOf } from '../foundation/builtins';
import { gettersOf } from './classes';
import type { Lineage } from './protocol';

const COUNTER = /(?:\/\*[^]*?\*\/|cov_\w+(?:\(\))?\.[fs]\[\d+\]\+\+[;,]?)\s*/g;
const SEAM = /[^;{]*["'`]mockery:[\w:]+["'`]\];/;
const COMPILED = /[\w$.]*private_?(?:field_?)?get\w*\([\w$,"'\s]*\)/gi;
const VALUE = String.raw`(?:this\.#)?[\w$]+(?:\.length|\.size)?`;
const RETURNS_VALUE = new RegExp(
  String.raw`^[^(]*\(\)\s*\{\s*return\s*(?:${VALUE}|\[\.\.\.${VALUE}\]);?\s*\}$`,
);

const verdicts = new WeakMap<Fn, boolean>();

/** Whether a getter only gives a variable or a private field, the size of that, or a list of its items. */
function isPlain(getter: Fn | undefined): boolean {
  if (!getter) return false;
  let verdict = verdicts.get(getter);
  if (verdict === undefined) {
    const text = sourceOf(getter).replace(COUNTER, '').replace(SEAM, '').replace(COMPILED, 'field');
    verdicts.set(getter, (verdict = RETURNS_VALUE.test(text)));
  }
  return verdict;
}

/** What a member gives, if it is a plain getter and has a value yet. */
export function readPlainly(holder: Members, key: PropertyKey): { value: unknown } | undefined {
  try {
    return isPlain(getterOf(holder, key)) ? { value: holder[key] } : undefined;
  } catch {
    return undefined;
  }
}

const byLineage = new WeakMap<Lineage, string[]>();

/** The keys of the plain getters that these classes declare. */
export function plainGettersOf(lineage: Lineage): string[] {
  let keys = byLineage.get(lineage);
  if (!keys) {
    keys = gettersOf(lineage).filter((key) => isPlain(getterOf(lineage[0]?.prototype, key)));
    byLineage.set(lineage, keys);
  }
  return keys;
}
