import chalk from 'chalk';
import type { RecordedCall } from '../ledger/history';
import type { Ledger } from '../ledger/ledger';
import { stubsOf } from '../ledger/precedence';
import type { Target } from '../ledger/target';
import { userLocations } from '../foundation/stack';
import { expectationLine, stubLine } from './entries';
import { listed, paragraphs, place, section, withPlace } from './text';
import { showCall } from './values';

const MOST_LINES = 50;

function aboutTarget(target: Target, ledger: Ledger): string | undefined {
  const pages = ledger.pagesOf(target);
  const closed = pages.flatMap((page) => page.closed);
  const name = pages.find((page) => page.subject)?.subject?.site.name ?? target.name;
  const callLine = (call: RecordedCall, index: number): string => {
    const trace = call.trace;
    const from = trace && userLocations(trace.from.stack ?? '')[trace.skip];
    const answer = call.answeredBy
      ? `answered by ${place(call.answeredBy.at)}`
      : 'no stub answered';
    return `#${index + 1} ${showCall(name, call, target.visibleArguments)}${from ? `  ${chalk.dim(place(from))}` : ''}\n  ${answer}`;
  };
  const list = <Item>(
    heading: string,
    items: readonly Item[],
    line: (item: Item, index: number) => string,
  ): string[] => {
    const text = section(heading, listed(items, line, [], MOST_LINES));
    return text ? [text] : [];
  };
  return section(chalk.bold(name), [
    ...list(
      'Forbidden:',
      pages.flatMap((page) => page.forbidden),
      (spec) => withPlace(spec.site),
    ),
    ...list(
      'Expectations:',
      pages.flatMap((page) => page.expectations),
      expectationLine,
    ),
    ...list('Stubs:', stubsOf(pages), stubLine),
    ...list(
      'Throws unless stubbed:',
      closed.filter(({ isSilent }) => !isSilent),
      (spec) => withPlace(spec.site),
    ),
    ...list(
      'Answers undefined unless stubbed:',
      closed.filter(({ isSilent }) => isSilent),
      (spec) => withPlace(spec.site),
    ),
    ...list('Calls:', ledger.historyOf(target).calls, callLine),
  ]);
}

export function explanation(ledger: Ledger): string {
  const targets = new Set<Target>();
  for (let at: Ledger | undefined = ledger; at; at = at.parent)
    for (const target of at.pages.keys()) targets.add(target);
  return (
    paragraphs(...[...targets].map((target) => aboutTarget(target, ledger))) ||
    'This test has no stubs, expectations or calls.'
  );
}
