import chalk from 'chalk';
import type { RecordedCall } from '../ledger/history';
import type { Seen } from '../ledger/ledger';
import type { Spec } from '../ledger/spec';
import type { Count } from '../ledger/times';
import { history } from './calls';
import { missedLink } from './chains';
import { pinnedValues } from './difference';
import { asWritten, countOf, indent, paragraphs, timesOf } from './text';

/** An `assertCalled` or `refuteCalled` that did not hold. */
interface FailedAssertion {
  readonly spec: Spec;
  readonly seen: Seen;
  readonly matched: readonly RecordedCall[];
  readonly count: Count | undefined;
  readonly arity: number | undefined;
  readonly refutes: boolean;
  readonly concurrent: boolean;
}

function headline({ spec, seen, matched, count, arity, refutes }: FailedAssertion): string {
  const total = seen.calls.length + seen.overflow;
  const isWritten = spec.site.text !== undefined;
  const how = isWritten
    ? ' like this'
    : arity === undefined
      ? ''
      : ` with ${arity} ${arity === 1 ? 'argument' : 'arguments'}`;
  const due = count && countOf(count);
  if (total === 0 && !refutes)
    return `was never called, but should have been${how}${due ? `, ${due}` : ''}`;
  if (matched.length === 0 && !due) return `was called ${timesOf(total)}, but never${how}`;
  const happened = `was called${how} ${timesOf(matched.length + seen.overflow)}`;
  if (!refutes) return `${happened}, but should have been ${due ?? ''}`;
  return `${happened}, but should not have been${due ? ` ${due}` : ''}`;
}

export function failedAssertion(failure: FailedAssertion): string {
  const { spec, seen, matched, concurrent, refutes } = failure;
  const isWritten = spec.site.text !== undefined;
  return paragraphs(
    `${chalk.bold(spec.site.name)} ${headline(failure)}${isWritten ? ':' : '.'}`,
    isWritten && indent(asWritten(spec.site)),
    pinnedValues(spec),
    history(spec, seen.calls, matched),
    missedLink(seen),
    concurrent &&
      !refutes &&
      spec.target.strayCalls > 0 &&
      "It was also called outside any test's async context. If that was for this test, " +
        'wrap the callback in allow(...) or currentTest().run(...).',
  );
}
