import { extendExpectation, extendForbidden, readRule } from '../chains/filing';
import { judge } from '../foundation/errors';
import { NOTHING } from '../ledger/outcome';
import { isWithin } from '../ledger/spec';
import type { Expectation } from '../ledger/stub';
import { ONCE } from '../ledger/times';
import { callOwner, requireOwner, requireTest } from '../ownership/current';
import { verificationError } from '../ownership/lifecycle';
import { runner } from '../ownership/runner';
import { Refuting } from '../patterns/refuting';
import { readOptions } from './options';
import { OutcomeChoice } from './outcomes';
import { select } from './selection';
import type { Written } from './written';

let lastOrder = 0;

/** What `expectCall(call, options)` expands to. */
export function expectCall(written: Written, options?: unknown): OutcomeChoice {
  const { count = ONCE } = readOptions('expectCall', options);
  const owner = requireTest('expectCall', ', or use given(...) for a stub that tests share');
  const { spec, rule } = readRule(written, 'expectation', owner);
  const page = owner.ledger.page(spec.target);
  if (spec.target.transport?.expectationDropsStubs) {
    page.dropStubs(() => true);
    page.sealed = true;
  }
  const expectation: Expectation = {
    spec,
    outcome: NOTHING,
    lenient: false,
    order: ++lastOrder,
    count,
    used: 0,
  };
  page.expectations.push(expectation);
  if (rule) extendExpectation(rule, expectation, owner);
  return new OutcomeChoice(expectation);
}

/** What `forbidCall(call)` and `forbidCall(fn)` expand to. */
export function forbidCall(written: Written): void {
  const owner = requireOwner('forbidCall');
  const { spec, rule } = readRule(written, 'forbidden', owner);
  // A predicate that has thrown fails the test when it ends, unless it answers for another call.
  for (const pattern of rule?.chain.patterns ?? [spec.pattern]) {
    Refuting.follow('forbidCall', pattern, {
      raise: (fault) => callOwner().hold(fault),
      withdraw: judge,
    });
  }
  owner.ledger.page(spec.target).forbidden.push(spec);
  if (rule) extendForbidden(rule, owner);
}

/** What `verify()` and `verify(x)` expand to. */
export function verify(written?: Written): true {
  const owner = requireTest('verify', '');
  const { ledger } = owner;
  const selected = written && select('verify', written, ledger.pages.keys());
  const unmet = ledger
    .unmet()
    .filter(
      ({ spec }) =>
        selected?.some(
          ({ target, receiver }) => target === spec.target && isWithin(spec.receiver, receiver),
        ) ?? true,
    );
  runner.countAssertion();
  if (unmet.length === 0) return true;
  const error = verificationError(unmet, ledger);
  for (const expectation of unmet) expectation.reported = { error, used: expectation.used };
  throw error;
}
