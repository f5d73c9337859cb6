import type { RecordedCall } from '../ledger/history';
import type { Seen } from '../ledger/ledger';
import type { Spec } from '../ledger/spec';
import { shownArguments } from './calls';
import { closest, differences, pinnedValues } from './difference';
import { asWritten, listed, paragraphs, section } from './text';
import { showCall } from './values';

/** One step of `assertCalledInOrder`. */
interface Step {
  readonly spec: Spec;
  readonly seen: Seen;
  readonly matches: readonly unknown[];
}

/** @param found The calls that met the steps before the one that failed. */
export function failedOrder(steps: readonly Step[], found: readonly RecordedCall[]): string {
  const { spec, seen, matches } = steps[found.length] as Step;
  const specs = new Map(
    steps.flatMap((step) => step.seen.calls.map((call) => [call, step.spec] as const)),
  );
  const calls = [...specs.keys()].sort((a, b) => a.order - b.order);
  const numberOf = (call: RecordedCall): number => calls.indexOf(call) + 1;
  const near =
    matches.length > 0
      ? undefined
      : closest(seen.calls, ({ args }) =>
          spec.pattern.compareCall(args, spec.target.visibleArguments),
        );

  const stepLine = (step: Step, index: number): string => {
    const call = found[index];
    const mark = call
      ? `  (call #${numberOf(call)})`
      : index === found.length
        ? '  <- missing'
        : '';
    return `${index + 1}. ${asWritten(step.spec.site)}${mark}`;
  };
  const callLine = (call: RecordedCall, index: number): string => {
    const of = specs.get(call) as Spec;
    return `#${index + 1} ${showCall(of.site.name, call, shownArguments(of))}`;
  };
  const previous = steps[found.length - 1];
  return paragraphs(
    previous && matches.length > 0
      ? `${asWritten(spec.site)} was called, but not after ${asWritten(previous.spec.site)}.`
      : `${asWritten(spec.site)} was never called.`,
    section('Expected order:', listed(steps, stepLine, [found.length])),
    pinnedValues(spec),
    near && differences(`Closest call (#${numberOf(near.candidate)})`, near.comparison),
    section(
      'Calls:',
      listed(
        calls,
        callLine,
        found.map((call) => numberOf(call) - 1),
      ),
    ),
  );
}
