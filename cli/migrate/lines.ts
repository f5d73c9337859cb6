import { diffLines } from 'diff';

/** A line of the original that stays. */
export interface Left {
  line: number;
  reason: string;
}

/** Where a place of a new text was in the old one, if its line is unchanged. */
export function offsetsBefore(before: string, after: string): (at: number) => number | undefined {
  const changes = diffLines(before, after);
  return (at) => {
    let [old, now] = [0, 0];
    for (const { added, removed, value } of changes) {
      if (!removed && at < now + value.length) return added ? undefined : old + at - now;
      if (!added) old += value.length;
      if (!removed) now += value.length;
    }
    return undefined;
  };
}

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
