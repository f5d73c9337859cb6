// A call that nothing answers is an error, unless its target is lenient: a `spyOf`, or silenced.

import type { Call } from './call';
import type { Ledger } from './ledger';
import type { Step } from './outcome';
import type { Closing, Spec } from './spec';
import { concerns } from './spec';
import type { Target } from './target';

let lastOrder = 0;

/** The closing of the calls that `spec` means. */
export const closing = (spec: Spec, isSilent: boolean): Closing => ({
  ...spec,
  isSilent,
  order: ++lastOrder,
});

/** What a lenient target answers. */
export const SILENCE: Step = { kind: 'returns', value: undefined, isSilence: true };

/** Whether the target answers `undefined` to a call that no stub does. A mock's members follow the mock. */
export function isLenient(
  target: Target,
  ledger: Ledger,
  { receiver, constructs }: Pick<Call, 'receiver' | 'constructs'>,
): boolean {
  let latest: Closing | undefined;
  let isSpy = false;
  for (let at: Target | undefined = target; at; at = at.memberOf) {
    isSpy ||= at.isSpy;
    for (const { closed } of ledger.pagesOf(at)) {
      for (const each of closed) {
        const applies = at !== target || concerns(each, receiver, constructs);
        if (applies && each.order > (latest?.order ?? 0)) latest = each;
      }
    }
  }
  return latest?.isSilent ?? isSpy;
}
