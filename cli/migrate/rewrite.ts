// One file's text in, its new text out. The rules find sites; a site that must stay keeps the others
// of its function with it; the rest are rewritten.

import { offsetsBefore, type Left } from './lines';
import { actualFirst } from './preparations/actual-first';
import { constants } from './preparations/constants';
import { declaredFirst } from './preparations/declared-first';
import { defaultExport } from './preparations/default-export';
import { earlierTests } from './preparations/earlier-tests';
import { fields } from './preparations/fields';
import { firstAnswers } from './preparations/first-answers';
import { keptCalls } from './preparations/kept-calls';
import { lastingSpies } from './preparations/lasting-spies';
import { loadedFirst } from './preparations/loaded-first';
import { nestedMocks } from './preparations/nested-mocks';
import { spyHolders } from './preparations/spy-holders';
import { spyMakers } from './preparations/spy-makers';
import { spyVariables } from './preparations/spy-variables';
import { unexported } from './preparations/unexported';
import { assertions } from './rules/assertions';
import { automock } from './rules/automock';
import { calls } from './rules/calls';
import { clearAll, clearSuiteCalls } from './rules/clear-all';
import { removeEmptyHooks } from './rules/empty-hooks';
import { factory } from './rules/factory';
import { fn } from './rules/fn';
import { hoisted } from './rules/hoisted';
import { leftovers } from './rules/leftovers';
import { order } from './rules/order';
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
  order,
  assertions,
  calls,
  clearAll,
  types,
  leftovers,
];

const PREPARATIONS = [
  nestedMocks,
  actualFirst,
  defaultExport,
  unexported,
  constants,
  declaredFirst,
  loadedFirst,
  fields,
  spyMakers,
  spyVariables,
  spyHolders,
  lastingSpies,
  firstAnswers,
  keptCalls,
  earlierTests,
];

/** A file that needs more than these is left to the rules as it is. */
const MOST_PREPARATIONS = 40;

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
      site.stays ??= 'the file did not hold when this kind of mock was moved too';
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

/** Why a site stays in a file that holds no tests. */
function staysInShared({ kind, path }: Site, { blocks, context }: TestFile): string | undefined {
  if (!context.plan.movesShared)
    return "this file holds no tests, and the tests that load it may need the runner's mocks";
  const fn = path.getFunctionParent();
  if (!fn || blocks.ofBody(fn) || !/^(?:spy|value|clear)$/.test(kind)) return undefined;
  const isRestored = kind === 'spy' && context.settings.betweenTests.includes('restore');
  return isRestored
    ? undefined
    : 'when it runs, and for how long it must hold, cannot be seen here';
}

function read(path: string, source: string, context: Context): TestFile {
  const file = new TestFile(path, source, context);
  for (const rule of RULES) file.sites.push(...rule(file));
  file.sites.sort((a, b) => startOf(a.path) - startOf(b.path));
  for (const site of file.blocks.testName ? [] : file.sites)
    site.stays = staysInShared(site, file) ?? site.stays;
  settle(file);
  return file;
}

/** The file after its preparations, if it then moves whole, and else as it was. */
function prepared(original: TestFile): TestFile {
  const { path, source, context } = original;
  let file = original;
  for (let count = 0; count < MOST_PREPARATIONS; count++) {
    const present = file;
    if (!PREPARATIONS.some((prepare) => (prepare(present), !present.edits.isEmpty))) break;
    removeEmptyHooks(file);
    const text = withImports(file, file.edits.toString());
    const offsetOf = offsetsBefore(source, text);
    const isData = (start: number, end: number): boolean => {
      const at = offsetOf(start);
      return at !== undefined && context.isData?.(at, at + end - start) === true;
    };
    file = read(path, text, { ...context, isData });
  }
  const isWhole = file.sites.every(({ stays }) => !stays);
  return file === original || isWhole ? file : read(path, source, context);
}

/** Throws `Unreadable` if the source does not parse. */
export function rewrite(path: string, source: string, context: Context): Rewritten {
  const bom = source.startsWith('\uFEFF') ? '\uFEFF' : '';
  const original = read(path, source.slice(bom.length), context);
  const { testName } = original.blocks;
  const file = context.plan.prepares && testName ? prepared(original) : original;
  const { sites } = file;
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
