import { extendStub, readRule } from '../chains/filing';
import type { Fn } from '../foundation/builtins';
import { apply } from '../foundation/builtins';
import { NOTHING } from '../ledger/outcome';
import type { Stub } from '../ledger/stub';
import { requireOwner } from '../ownership/current';
import { unwrapped } from '../values/identity';
import { quietly } from '../foundation/quiet';
import { callReal } from '../dispatch/perform';
import { readOptions } from './options';
import { noOriginal, OutcomeChoice } from './outcomes';
import { warnOfHidden } from '../report/warn';
import type { Written } from './written';
import { locate, valueOf } from './written';

function addStub(verb: string, written: Written, arity?: number): OutcomeChoice {
  const owner = requireOwner(verb);
  const { spec, rule } = readRule(written, 'stub', owner, arity);
  const once = written.isOnce ? { isUsed: false } : undefined;
  const stub: Stub = {
    spec,
    outcome: NOTHING,
    lenient: arity !== undefined,
    once,
    hasAnswered: false,
    twin: undefined,
  };
  const hiding = quietly(() => owner.ledger.page(spec.target).stubsAt(owner.level).add(stub));
  if (rule) extendStub(rule, stub, owner);
  // A chain whose last function is not known yet is listed under its first, whose stubs cannot hide it.
  if (hiding && spec.target !== rule?.chain.root.target) warnOfHidden(hiding.spec.site, spec.site);
  return new OutcomeChoice(stub, arity);
}

/** What `given(call)` expands to. */
export function given(written: Written): OutcomeChoice {
  return addStub('given', written);
}

/** What `mock(fn, options)` expands to. */
export function mock(written: Written, options?: unknown): OutcomeChoice {
  return addStub('mock', written, readOptions('mock', options).arity);
}

/**
 * What a stub expands to when its outcome's arguments make calls. It is made once they have been
 * evaluated, so it does not answer them.
 */
export function afterOutcome<Args extends unknown[]>(
  verb: (...args: Args) => OutcomeChoice,
  ...args: Args
): object {
  return new Proxy(OutcomeChoice.prototype, {
    get(outcomes, key, pending: object): unknown {
      if (key === 'once') return () => pending;
      const choose: unknown = Reflect.get(outcomes, key);
      if (typeof choose !== 'function') return choose;
      return (...values: unknown[]): unknown => apply(choose, verb(...args), values);
    },
  });
}

/** What `callOriginal(call)` expands to. */
export function callOriginal(written: Written): unknown {
  const { target, holder } = locate(written);
  if (target.mock) throw noOriginal(written.name);
  const real = unwrapped(valueOf(written) as Fn);
  const self = 'holder' in written ? holder : undefined;
  return callReal(target, real, self, written.args ?? [], written.isNew ? real : undefined);
}
