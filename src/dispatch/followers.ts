// A chain or a thunk is matched on what another call gave. So it follows that call's target: it
// hears of each call, and then of its result.

import { quietly } from '../foundation/quiet';
import type { Call } from '../ledger/call';
import type { RecordedCall } from '../ledger/history';
import type { Step } from '../ledger/outcome';
import { NOTHING } from '../ledger/outcome';
import type { Spec } from '../ledger/spec';
import type { Target } from '../ledger/target';
import type { Owner } from '../ownership/owner';

/** What a follower makes of one call. */
export interface Interest {
  /** Takes what the call gave. */
  readonly gave: (value: unknown) => void;
  /** Answers the call if no stub does, and the target would refuse it. */
  readonly standIn?: (() => Step) | undefined;
  /** A link of a stub that the call is for, and does not match. */
  readonly missed?: Spec | undefined;
}

/** @param isAside The call is not the code's, so it is no evidence. */
export type Follower = (call: Call, owner: Owner, target: Target, isAside: boolean) => Interest[];

const followers = new WeakMap<Owner, Map<Target, Map<unknown, Follower>>>();

/** Tells `follower` of the target's calls while `owner` lasts. Of those with one `key`, only one hears a call. */
export function follow(target: Target, key: unknown, follower: Follower, owner: Owner): void {
  let byTarget = followers.get(owner);
  if (!byTarget) {
    const made = new Map<Target, Map<unknown, Follower>>();
    followers.set(owner, (byTarget = made));
    owner.finishers.push(() => {
      for (const each of made.keys()) each.followers--;
      followers.delete(owner);
      return undefined;
    });
  }
  const byKey = byTarget.get(target) ?? new Map<unknown, Follower>();
  if (byKey.size === 0) target.followers++;
  byTarget.set(target, byKey.set(key, follower));
}

/** All that the followers make of one call. */
export class Hearing {
  constructor(private readonly interests: readonly Interest[]) {}

  /** The links that the call did not match, for a report. */
  get missed(): Spec[] {
    return this.interests.flatMap(({ missed }) => missed ?? []);
  }

  standIn(): Step | undefined {
    return this.interests.find(({ standIn }) => standIn)?.standIn?.();
  }

  /** The step, made to hand its result to the followers and the history. */
  telling(step: Step | undefined, recorded: RecordedCall | undefined): Step {
    if (recorded) recorded.result = NOTHING;
    const tell = (value: unknown): void => {
      if (recorded) recorded.result = { kind: 'returns', value };
      quietly(() => {
        for (const { gave } of this.interests) gave(value);
      });
    };
    return step ? { ...step, tell } : { kind: 'original', isUnstubbed: true, tell };
  }
}

/** For a mock's handler, whose result a chain may ask about later. */
export const NOBODY = new Hearing([]);

/** Tells the followers in reach of `owner` of a call. Undefined if none of them wants its result. */
export function hear(
  owner: Owner,
  target: Target,
  call: Call,
  isAside: boolean,
): Hearing | undefined {
  const inReach = new Map<unknown, Follower>();
  for (let at: Owner | undefined = owner; at; at = at.parent) {
    for (const [key, follower] of followers.get(at)?.get(target) ?? []) inReach.set(key, follower);
  }
  const interests = quietly(() =>
    [...inReach.values()].flatMap((follower) => follower(call, owner, target, isAside)),
  );
  return interests.length > 0 ? new Hearing(interests) : undefined;
}
