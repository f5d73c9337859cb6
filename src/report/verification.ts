import type { Ledger } from '../ledger/ledger';
import type { Expectation } from '../ledger/stub';
import { history } from './calls';
import { pinnedValues } from './difference';
import { expectationLine } from './entries';
import { indent, listed, paragraphs } from './text';

// Every expectation is named. Only the first few come with their calls.
const MOST_DETAILED = 5;
const MOST_NAMED = 100;

export function unmetExpectations(unmet: readonly Expectation[], ledger: Ledger): string {
  const entry = (expectation: Expectation, index: number): string => {
    const line = expectationLine(expectation);
    if (index >= MOST_DETAILED) return line;
    const { spec } = expectation;
    const { calls } = ledger.callsOf(spec);
    const answered = calls.filter((call) => call.answeredBy === spec.site);
    return paragraphs(line, indent(paragraphs(pinnedValues(spec), history(spec, calls, answered))));
  };
  return paragraphs(
    unmet.length === 1
      ? '1 expectation was not met:'
      : `${unmet.length} expectations were not met:`,
    ...listed(unmet, entry, [], MOST_NAMED).map(indent),
  );
}
