// One file's text in, its new text out. The rules find sites; a site that must stay keeps the others
// of its function with it; the rest are rewritten.

import { assertions } from './rules/assertions';
import { automock } from './rules/automock';
import { calls } from './rules/calls';
import { clearAll, clearSuiteCalls } from './rules/clear-all';
import { removeEmptyHooks } from './rules/empty-hooks';
import { factory } from './rules/factory';
import { fn } from './rules/fn';
import { hoisted } from './rules/hoisted';
import { leftovers } from './rules/leftovers';
import { partialFactory } from './rules/partial-factory';
import { spyOn } from './rules/spy-on';
import { stubs } from './rules/stubs';
import { types } from './rules/types';
import { unmock } from './rules/unmock';
import { values } from './rules/values';
import { when } from './rules/when';
import { withImports } from './source/imports';
import { staysWithCallback } from './source/loading';
import { marksOf, withoutMarks, type Mark } from './source/marks';
import type { Site } from './source/site';
import { startOf } from './source/syntax';
import { TestFile, type Context } from './source/test-file';

/** A rule takes what the earlier ones have left. */
const RULES = [
  automock,
  partialFactory,
  factory,
  unmock,
  hoisted,
  values,
  when,
  fn,
  spyOn,
  stubs,
  assertions,
  calls,
  clearAll,
  types,
  leftovers,
];

/** A line of the original that stays. */
export interface Left {
  line: number;
  reason: string;
}

export interface Rewritten {
  text: string;
  marks: Mark[];
  left: Left[];
  /** How many uses of the runner's mocks the original has. */
  found: number;
  /** The name that the file declares its tests with. A file with none holds no tests. */
  testName: string | undefined;
}

const lineOf = ({ path }: Site): number => path.node.loc?.start.line ?? 0;

function settle(file: TestFile): void {
  const { sites, context } = file;
  for (const site of sites) {
    if (context.plan.keeps.includes(site.kind))
      site.stays ??= 'the verdicts changed when this kind of mock was moved too';
  }
  const withGroup = (site: Site): string | undefined => {
    const other = file.groupOf(site).find(({ stays }) => stays);
    return other && `it may be the same mock as on line ${lineOf(other)}`;
  };
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (const site of sites.filter(({ stays }) => !stays)) {
      site.stays = staysWithCallback(site, file) ?? withGroup(site) ?? site.mustStay?.();
      hasChanged ||= site.stays !== undefined;
    }
  }
}

/** Throws `Unreadable` if the source does not parse. */
export function rewrite(path: string, source: string, context: Context): Rewritten {
  const bom = source.startsWith('\uFEFF') ? '\uFEFF' : '';
  const file = new TestFile(path, source.slice(bom.length), context);
  for (const rule of RULES) file.sites.push(...rule(file));
  const sites = file.sites.sort((a, b) => startOf(a.path) - startOf(b.path));
  const testName = file.blocks.testName;
  if (!testName) {
    for (const site of sites)
      site.stays =
        "this file holds no tests, and the tests that load it may need the runner's mocks";
  }
  settle(file);
  const listed = sites.filter(({ kind }) => kind !== 'type');
  const left = listed.flatMap((site) =>
    site.stays ? [{ line: lineOf(site), reason: site.stays }] : [],
  );
  const result = {
    left: left.filter(({ line }, index) => line !== left[index - 1]?.line),
    found: listed.length,
    testName,
  };
  if (left.length === listed.length) return { ...result, text: source, marks: [] };

  for (const site of sites) (site.stays ? site.rewriteBeside : site.rewrite)?.();
  clearSuiteCalls(file);
  removeEmptyHooks(file);
  const text = bom + withImports(file, file.edits.toString());
  return { ...result, text: withoutMarks(text), marks: marksOf(text) };
}
