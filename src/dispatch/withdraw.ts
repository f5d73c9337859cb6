// A transport decides a call when the client makes it, and may learn only afterwards that it was
// never sent.

import type { RecordedCall } from '../ledger/history';
import type { Step } from '../ledger/outcome';
import type { Page } from '../ledger/page';
import { stubsOf } from '../ledger/precedence';
import type { Site } from '../ledger/site';
import type { Expectation, Stub } from '../ledger/stub';
import type { Target } from '../ledger/target';
import { callOwner } from '../ownership/current';
import { Capture } from '../patterns/capture';
import type { Pattern } from '../patterns/pattern';
import { decide } from './decide';

/** What became of a call: a step, or the error that refuses it. */
export interface Decision {
  readonly step?: Step | undefined;
  readonly error?: Error | undefined;
  /** Where the stub that answers was written. */
  readonly site?: Site | undefined;
  /** It took an answer that a later call would otherwise have had. */
  readonly isScarce?: boolean;
  /** Leaves everything as if the call had not been made. */
  withdraw(): void;
}

function forgetCaptures(pattern: Pattern, order: number): void {
  if (pattern instanceof Capture) pattern.forget(order);
  for (const [, part] of pattern.parts()) forgetCaptures(part, order);
}

function giveBack(stub: Stub | Expectation, pages: readonly Page[]): void {
  const { outcome, once } = stub;
  if ('used' in stub) stub.used--;
  if (outcome.kind === 'inOrder') outcome.used = Math.min(outcome.used, outcome.steps.length) - 1;
  if (once) once.isUsed = false;
  for (const page of pages) page.reconsider();
}

/** As `decide`, for a call that may yet be withdrawn. */
export function decideForNow(target: Target, args: readonly unknown[]): Decision {
  const owner = callOwner();
  const { ledger } = owner;
  const latest = (): RecordedCall | undefined => ledger.find(target)?.history.calls.at(-1);
  const before = latest();
  let step: Step | undefined;
  let error: Error | undefined;
  try {
    step = decide(target, undefined, args, false);
  } catch (refusal) {
    error = refusal as Error;
  }
  const recorded = latest() === before ? undefined : latest();
  const site = recorded?.answeredBy;
  const answering = (): Stub | undefined => {
    const pages = ledger.pagesOf(target);
    const all = [...pages.flatMap((page) => page.expectations), ...stubsOf(pages)];
    return all.find(({ spec }) => spec.site === site);
  };

  return {
    step,
    error,
    site,
    get isScarce() {
      const stub = answering();
      return !!stub && ('used' in stub || !!stub.once || stub.outcome.kind === 'inOrder');
    },
    withdraw() {
      if (error) owner.release(error);
      const history = ledger.find(target)?.history;
      if (!recorded || !history) return;
      history.calls = history.calls.filter((call) => call !== recorded);
      const stub = answering();
      if (!stub) return;
      giveBack(stub, ledger.pagesOf(target));
      forgetCaptures(stub.spec.pattern, recorded.order);
    },
  };
}
