// `jest.spyOn`, fake timers or an assignment may put another function in a stubbed member's place.
// The stubs follow the name: they answer first, and what they leave goes to the new function.

import type { Fn } from '../foundation/builtins';
import { apply, construct, isReference } from '../foundation/builtins';
import { hasRules } from '../ledger/precedence';
import { callOwner } from '../ownership/current';
import type { Owner } from '../ownership/owner';
import { openCallSeams } from '../seams/call';
import { isNodeModule } from '../seams/node-modules';
import { plainMember } from '../seams/plain-member';
import { swapMember } from '../seams/property';
import { standIn } from '../seams/stand-in';
import { knownTarget, lendTarget } from '../seams/targets';
import { isRunnerMock, standsFor, unwrapped } from '../values/identity';
import { noteDisplaced } from './unseen-calls';
import type { Located } from './watch';
import { presentHolder } from './watch';

function follow(subject: Located, owner: Owner, hasRules: boolean): void {
  const { target, key, source } = subject;
  const holder = presentHolder(subject);
  const value =
    key === undefined || target.mock || target.isMember ? undefined : plainMember(holder, key);
  if (
    typeof value !== 'function' ||
    !isReference(holder) ||
    knownTarget(unwrapped(value)) === target
  )
    return;
  // A method that is stubbed behind a package's wrapper has always had that in its place.
  if (target.definition && subject.receiver && !isRunnerMock(value)) return;
  // An assertion reads its name again, and so is about the new function for as long as that stays.
  if (!hasRules) {
    if (isRunnerMock(value) && subject.holder === holder) noteDisplaced(target, owner);
    return;
  }
  const real = new Proxy(value as Fn, {
    construct: (fn, args: unknown[]) => construct(fn, args) as object,
    apply(fn, self, args: unknown[]): unknown {
      target.isDisplaced = true;
      try {
        return apply(fn, self, args);
      } finally {
        target.isDisplaced = false;
      }
    },
  });
  const wrapper = standIn({ target, real }, subject.receiver);
  standsFor(wrapper, target.fn);
  if (!isNodeModule(holder, source) && swapMember(holder, key as PropertyKey, wrapper, owner))
    return;
  const undo = lendTarget(value, target);
  owner.finishers.push(() => void undo());
  openCallSeams(target);
}

/** Looks at each member that the present owner watches, and follows those that were displaced. */
export function followDisplaced(): void {
  const owner = callOwner();
  if (!owner.active) return;
  for (let at: Owner | undefined = owner; at; at = at.parent) {
    for (const page of at.ledger.pages.values())
      if (page.subject) follow(page.subject as Located, owner, hasRules(page));
  }
}
