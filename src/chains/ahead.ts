// An assertion comes after the calls that it judges, so its links are followed from where the file
// starts to watch the first of them.

import { tryLocate } from '../api/written';
import type { Follower } from '../dispatch/followers';
import { follow } from '../dispatch/followers';
import { isClass, sourceOf, tagOf } from '../foundation/builtins';
import type { Site } from '../ledger/site';
import type { Owner } from '../ownership/owner';
import type { Located } from '../reach/watch';
import { watch } from '../reach/watch';
import type { Hop } from './hop';
import { reachedFrom, whenGiven } from './hop';

/** The calls that go on from a watched function. With none, only what it gives is kept, for a thunk. */
export type Onward = readonly (Hop & Pick<Site, 'name'> & { readonly isName?: true })[];

const describeHop = ({ isAwaited, keys }: Hop): string =>
  `${isAwaited ? 'await' : ''} ${keys.map(String).join('.')}`;

function isBuiltIn({ target: { fn, mock } }: Located): boolean {
  return !mock && /^function \w+\(\) \{\s*\[native code\]/.test(sourceOf(fn));
}

/** Whether what the subject gives may matter to an assertion. */
function isWorthFollowing(subject: Located, [hop]: Onward): boolean {
  // An async function or a generator gives no thunk.
  if (!hop) return !isBuiltIn(subject) && tagOf(subject.target.fn) === '[object Function]';
  // In `repos.get('main').size`, a collection only looks up an object that the code may hold already.
  return !hop.isName || !isBuiltIn(subject) || isClass(subject.target.fn);
}

/** Watches the subject, keeps what its calls give, and does the same for the functions that those lead to. */
export function followAhead(subject: Located, onward: Onward, keeper: Owner): void {
  const [hop, ...rest] = onward;
  if (!isWorthFollowing(subject, onward)) return;
  watch(subject, keeper);
  const follower: Follower = (call, owner, target) => {
    if (!owner.active || !owner.ledger.watches(target, call.receiver)) return [];
    const gave = (result: unknown): void => {
      if (!hop) return;
      whenGiven(result, hop, owner, (value) => {
        const next = tryLocate(reachedFrom(value, hop, { at: subject.site.at, name: hop.name }));
        if (next && rest.length > 0) followAhead(next, rest, owner);
        else if (next) watch(next, owner);
      });
    };
    return [{ gave }];
  };
  follow(subject.target, onward.map(describeHop).join('()'), follower, keeper);
}
