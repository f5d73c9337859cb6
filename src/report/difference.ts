import chalk from 'chalk';
import { diff } from 'jest-diff';
import type { Spec } from '../ledger/spec';
import type { Comparison, Difference } from '../patterns/pattern';
import { ABSENT, pinnedIn } from '../patterns/pattern';
import type { Snapshots } from '../values/snapshots';
import { indent, listed, paragraphs, section } from './text';
import { cut, show, showAtCall } from './values';

const MOST_DIFFERENCES = 3;
const MOST_COMPARED = 1000;
const MOST_DIFF_LINES = 20;
const MOST_DIFFED_CHARACTERS = 20_000;
// eslint-disable-next-line no-control-regex -- all but tabs and the codes of colours
const CONTROL_CHARACTERS = /[\0-\x08\x0b-\x1a\x1c-\x1f]|\x1b(?!\[\d+m)/g;

function keyPath(keys: readonly PropertyKey[]): string {
  const step = (key: PropertyKey): string =>
    typeof key === 'string' && /^[A-Za-z_$][\w$]*$/.test(key) ? `.${key}` : `[${show(key)}]`;
  return cut(keys.map(step).join(''));
}

function where({ path: [argument, ...keys] }: Difference): string {
  return `argument ${Number(argument) + 1}${keys.length > 0 ? `, ${keyPath(keys)}` : ''}`;
}

// One line cannot show how two long texts differ, nor two values whose lines are the same.
function detail({ expected, received }: Difference, shown: string): string | undefined {
  if (expected === ABSENT || received === ABSENT) return undefined;
  const texts = [expected, received].filter((value) => typeof value === 'string');
  const isLongText = texts.length === 2 && texts.some((text) => text.includes('\n'));
  if (!isLongText && show(expected) !== shown) return undefined;
  if (
    texts.length === 2 &&
    (!isLongText || texts.some((text) => text.length > MOST_DIFFED_CHARACTERS))
  ) {
    const [a = '', b = ''] = texts;
    let at = 0;
    while (at < a.length && a[at] === b[at]) at++;
    return `They differ from character ${at + 1}: ${show(a.slice(at, at + 40))} against ${show(b.slice(at, at + 40))}.`;
  }
  if (!isLongText)
    return 'They print alike, but differ in identity or in a part that is not shown.';
  const lines =
    diff(expected, received, { omitAnnotationLines: true, expand: false, contextLines: 2 })?.split(
      '\n',
    ) ?? [];

  return listed(
    lines,
    (line) => cut(line.replace(CONTROL_CHARACTERS, '?')),
    [],
    MOST_DIFF_LINES,
  ).join('\n');
}

function expectedAndReceived(difference: Difference, snapshots: Snapshots | undefined): string {
  const { expected, received, pinned, thrown } = difference;
  const shown = showAtCall(received, snapshots);
  const origin =
    pinned && expected !== ABSENT ? ` (${String(pinned[0])}${keyPath(pinned.slice(1))})` : '';
  const lines = [
    chalk.green(`- expected  ${show(expected)}${origin}`),
    chalk.red(`+ received  ${shown}`),
  ];
  if (thrown) lines.push(`The predicate threw ${show(thrown.error)}`);
  return [...lines, detail(difference, shown) ?? []].flat().join('\n');
}

/** Where a call departs from a pattern, under `heading`. */
export function differences(
  heading: string,
  { differences: all, attempt }: Comparison,
): string | undefined {
  const more = all.length - MOST_DIFFERENCES;
  const shown = all
    .slice(0, MOST_DIFFERENCES)
    .map(
      (each, index) =>
        `${index === 0 ? `${heading}, at` : 'And at'} ${where(each)}:\n${indent(expectedAndReceived(each, attempt.snapshots))}`,
    );
  if (more > 0)
    shown.push(chalk.dim(`… ${more} more ${more === 1 ? 'difference' : 'differences'}`));
  return paragraphs(shown.join('\n')) || undefined;
}

/** The candidate that agrees in most places and differs in fewest. Of very many, the latest are tried. */
export function closest<Candidate>(
  candidates: readonly Candidate[],
  compare: (candidate: Candidate) => Comparison,
): { candidate: Candidate; comparison: Comparison } | undefined {
  let best: { candidate: Candidate; comparison: Comparison } | undefined;
  for (const candidate of candidates.slice(-MOST_COMPARED)) {
    let comparison: Comparison;
    try {
      comparison = compare(candidate);
    } catch {
      // A comparison reads on past the first difference, so it may meet a getter that throws.
      continue;
    }
    if (comparison.differences.length === 0) continue;
    const lead =
      best &&
      (comparison.agreements - best.comparison.agreements ||
        best.comparison.differences.length - comparison.differences.length);
    if (lead === undefined || lead > 0) best = { candidate, comparison };
  }
  return best;
}

/** The variables of a pattern, with their values. */
export function pinnedValues({ pattern }: Spec): string | undefined {
  const pinned = [...pinnedIn(pattern)];
  const width = Math.max(...pinned.slice(0, 10).map(([name]) => name.length));
  return section(
    'Pinned:',
    listed(pinned, ([name, value]) => `${name.padEnd(width)} = ${show(value)}`),
  );
}
