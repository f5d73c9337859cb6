import type { RecordedCall } from '../ledger/history';
import type { Spec } from '../ledger/spec';
import { closest, differences } from './difference';
import { listed, paragraphs, section } from './text';
import { showCall } from './values';

/** How many of a call's arguments a report shows: those that the function sees, or the pattern names. */
export function shownArguments({ target, pattern }: Spec): number {
  return Math.max(target.visibleArguments, pattern.parts().length - (pattern.matchesAll ? 1 : 0));
}

/** A spec's history. If no call matched, the closest one comes first, with its differences. */
export function history(
  spec: Spec,
  calls: readonly RecordedCall[],
  matched: readonly RecordedCall[],
): string {
  const { pattern, target, site } = spec;
  const near =
    matched.length === 0
      ? closest(calls, ({ args }) => pattern.compareCall(args, target.visibleArguments))
      : undefined;
  const nearIndex = near ? calls.indexOf(near.candidate) : -1;
  const marked = new Set(matched.length < calls.length ? matched : []);
  const line = (call: RecordedCall, index: number): string =>
    `#${index + 1} ${showCall(site.name, call, shownArguments(spec))}${marked.has(call) ? '  <- matches' : ''}`;
  const keep = [nearIndex, ...[...marked].slice(0, 5).map((call) => calls.indexOf(call))];
  return paragraphs(
    near && differences(`Closest call (#${nearIndex + 1})`, near.comparison),
    section('Calls:', listed(calls, line, keep)),
  );
}
