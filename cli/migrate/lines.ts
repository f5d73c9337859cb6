import { diffLines } from 'diff';
import type { Left } from './rewrite';

/** The lines that are left, numbered as they are in the new text. */
export function linesAfter(left: Left[], before: string, after: string): Left[] {
  if (left.length === 0) return left;
  const places = [0];
  let line = 1;
  for (const { added, removed, count } of diffLines(before, after)) {
    for (let index = 0; index < count && !added; index++)
      places.push(removed ? line : line + index);
    if (!removed) line += count;
  }
  const placeOf = (old: number): number => places[old] ?? old;
  return left.map(({ line: old, reason }) => ({
    line: placeOf(old),
    reason: reason.replace(
      /\bline (\d+)/,
      (_, number: string) => `line ${placeOf(Number(number))}`,
    ),
  }));
}
