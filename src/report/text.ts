import { isAbsolute, relative } from 'node:path';
import chalk from 'chalk';
import type { Site } from '../ledger/site';
import type { Count } from '../ledger/times';
import { cut } from './values';

const MOST_LINES = 10;

/** Joins the parts that are present, with a blank line between. */
export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

export function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '  ');
}

/** A heading over its lines, or nothing if there are none. */
export function section(heading: string, lines: readonly string[]): string | undefined {
  return lines.length === 0 ? undefined : `${heading}\n${indent(lines.join('\n'))}`;
}

/** A line for each of the first items and for those in `keep`, and a count for each run left out. */
export function listed<Item>(
  items: readonly Item[],
  line: (item: Item, index: number) => string,
  keep: readonly number[] = [],
  most = MOST_LINES,
): string[] {
  const first = Array.from({ length: Math.min(items.length, most) }, (_, index) => index);
  const shown = [
    ...new Set([...first, ...keep.filter((index) => index >= 0).slice(0, MOST_LINES)]),
  ].sort((a, b) => a - b);
  const lines: string[] = [];
  let next = 0;
  for (const index of [...shown, items.length]) {
    if (index > next) lines.push(chalk.dim(`… ${index - next} more`));
    if (index < items.length) lines.push(line(items[index] as Item, index));
    next = index + 1;
  }
  return lines;
}

export function timesOf(count: number): string {
  return count === 1 ? '1 time' : `${count} times`;
}

/** An accepted count in words. */
export function countOf({ least, most, among }: Count): string {
  if (least === most) return `exactly ${timesOf(least)}`;
  if (among) return `${among.slice(0, -1).join(', ')} or ${among.at(-1)} times`;
  if (most === Infinity) return `at least ${timesOf(least)}`;
  return least === 0 ? `at most ${timesOf(most)}` : `${least} to ${most} times`;
}

/** `file:line:column` as `file:line`, from the working directory. */
export function place(at: string): string {
  const fileAndLine = at.replace(/^file:\/\//, '').replace(/:\d+$/, '');
  return isAbsolute(fileAndLine) ? relative(process.cwd(), fileAndLine) : fileAndLine;
}

/** The call, or the function, as the test wrote it. */
export function asWritten({ text, name }: Site): string {
  return cut(text ?? name, 600);
}

/** The same, with its file and line. */
export function withPlace(site: Site): string {
  return `${asWritten(site)}  ${chalk.dim(place(site.at))}`;
}
