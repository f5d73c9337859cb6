import { AsyncResource } from 'node:async_hooks';
import type { Decision } from '../dispatch/withdraw';
import type { Target } from '../ledger/target';
import { decideForNow } from './engine';

/** For each target, its calls that may yet be withdrawn, oldest first. */
const waiting = new WeakMap<Target, Set<TentativeCall>>();

/**
 * A remote call that has been made, and has not arrived. It is decided at once, so that an assertion
 * on the next line of the test sees it.
 */
export class TentativeCall {
  decision: Decision;
  private readonly scope = new AsyncResource('MockeryRemoteCall');
  private readonly peers: Set<TentativeCall>;

  constructor(
    private readonly target: Target,
    private readonly argument: unknown,
  ) {
    this.decision = decideForNow(target, [argument]);
    this.peers = (waiting.get(target) ?? new Set<TentativeCall>()).add(this);
    waiting.set(target, this.peers);
  }

  /** Its decision stands. */
  confirm(): Decision {
    this.peers.delete(this);
    return this.decision;
  }

  /** It will never arrive. What it had used up goes to the calls after it. */
  withdraw(): void {
    if (!this.peers.has(this)) return;
    const all = this.decision.isScarce ? [...this.peers] : [this];
    const affected = all.slice(all.indexOf(this));
    for (const call of affected.toReversed()) call.decision.withdraw();
    this.peers.delete(this);
    for (const call of affected.slice(1))
      call.decision = call.scope.runInAsyncScope(decideForNow, null, call.target, [call.argument]);
  }
}
