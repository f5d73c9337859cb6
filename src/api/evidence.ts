import { ChainEvidence } from '../chains/evidence';
import { isChained } from '../chains/link';
import { checkNoCallsEnded } from '../ownership/after-all';
import type { Owner } from '../ownership/owner';
import { checkAllSeen, checkReachable } from '../reach/verdicts';
import type { Evidence } from './matching-calls';
import { keepCaptures, seenCalls } from './matching-calls';
import type { Written } from './written';
import { locate, specOf } from './written';

/** The calls that an assertion on `written` judges. */
export function evidenceFor(written: Written, owner: Owner, arity?: number): Evidence {
  if (isChained(written)) return new ChainEvidence(written, owner, arity);
  const spec = specOf(locate(written), written, arity);
  return {
    spec,
    seen: seenCalls(spec, owner),
    checkAllSeen: () => checkAllSeen(spec, owner),
    checkReachable: () => checkReachable(spec, owner),
    checkNoCallsEnded: () => checkNoCallsEnded(spec, owner),
    keepCaptures: (matches) => keepCaptures(matches, owner),
  };
}
