import chalk from 'chalk';
import type { Call } from '../ledger/call';
import type { Page } from '../ledger/page';
import { stubsOf } from '../ledger/precedence';
import type { Spec } from '../ledger/spec';
import { concerns } from '../ledger/spec';
import type { Stub } from '../ledger/stub';
import type { Target } from '../ledger/target';
import { closest, differences, pinnedValues } from './difference';
import { expectationLine } from './entries';
import { countOf, indent, listed, paragraphs, place, section, withPlace } from './text';
import { showCall } from './values';

/** Why a call gets no answer. */
export type Refusal =
  | { readonly reason: 'forbidden'; readonly spec: Spec }
  | { readonly reason: 'ran out'; readonly stub: Stub }
  | { readonly reason: 'unmatched'; readonly links: readonly Spec[] };

type Listed = Pick<Stub, 'spec'>;

function unmatched(
  name: string,
  shown: string,
  call: Call,
  pages: readonly Page[],
  links: readonly Spec[],
): string {
  const isConcerned = ({ spec }: Stub): boolean => concerns(spec, call.receiver, call.constructs);
  // The link of a chain answers as a stub does.
  const stubs: Listed[] = [
    ...stubsOf(pages).filter(isConcerned),
    ...links.map((spec) => ({ spec })),
  ];
  const expectations = pages.flatMap((page) => page.expectations).filter(isConcerned);
  if (stubs.length + expectations.length === 0) {
    const closing = pages
      .flatMap((page) => page.closed)
      .find(({ isSilent, target }) => !isSilent && !target.mock);
    return paragraphs(
      `${name} was called, but has no stub:`,
      shown,
      closing && `Its real function is switched off by ${withPlace(closing.site)}`,
      'Add a stub for this call with given(...).',
    );
  }

  const compare = ({ spec }: Listed): ReturnType<Spec['pattern']['compareCall']> =>
    spec.pattern.compareCall(call.args, spec.target.visibleArguments);
  const usedUp = expectations.findLast(
    (each) => each.used >= each.count.most && !closest([each], compare),
  );
  const usedOnce = stubsOf(pages).findLast(
    (each) => each.once?.isUsed && isConcerned(each) && !closest([each], compare),
  );
  if (usedOnce && !usedUp) {
    return paragraphs(
      `${name} was called again after its once() stub had answered:`,
      shown,
      section('Stub:', [withPlace(usedOnce.spec.site)]),
      'Add another once() stub, or one without once() for the calls after it.',
    );
  }
  const near = usedUp ? undefined : closest<Listed>([...expectations, ...stubs], compare);
  const kind = stubs.length === 0 ? 'expectation' : 'stub';
  return paragraphs(
    usedUp
      ? `${name} was called once too often. It was expected ${countOf(usedUp.count)}:`
      : `${name} was called with arguments that no ${kind} matches:`,
    shown,
    near && pinnedValues(near.candidate.spec),
    near && differences(`Closest ${kind} (${place(near.candidate.spec.site.at)})`, near.comparison),
    section('Expectations:', listed(expectations, expectationLine)),
    section(
      'Stubs:',
      listed(stubs, ({ spec }) => withPlace(spec.site), [stubs.indexOf(near?.candidate as Listed)]),
    ),
    usedUp && 'Raise its times, or add a stub with given(...) for the calls after it.',
  );
}

export function unexpectedCall(
  target: Target,
  call: Call,
  pages: readonly Page[],
  refusal: Refusal,
): string {
  const plainName = pages.find((page) => page.subject)?.subject?.site.name ?? target.name;
  const name = chalk.bold(plainName);
  const shown = indent(showCall(plainName, call, target.visibleArguments || Infinity));
  switch (refusal.reason) {
    case 'forbidden':
      return paragraphs(
        `${name} was called, but this call is forbidden:`,
        shown,
        section('Forbidden by:', [withPlace(refusal.spec.site)]),
        pinnedValues(refusal.spec),
      );
    case 'ran out': {
      const { spec, outcome } = refusal.stub;
      const answers = outcome.kind === 'inOrder' ? outcome.steps.length : 0;
      return paragraphs(
        `${name} was called again after its stub had given ${answers === 1 ? 'its 1 answer' : `all ${answers} answers`}:`,
        shown,
        section('Stub:', [withPlace(spec.site)]),
        'Add a value to the list, or use .returns(...) for an answer that repeats.',
      );
    }
    case 'unmatched':
      return unmatched(name, shown, call, pages, refusal.links);
  }
}
