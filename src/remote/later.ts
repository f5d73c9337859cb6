// Scheduling that fake timers do not freeze.

import { scheduler } from 'node:timers/promises';
import { runInThisContext } from 'node:vm';

// Jest gives a test a copy of `process`, and fakes `nextTick` on that.
const realProcess = runInThisContext('process') as NodeJS.Process;
const nextTick = realProcess.nextTick.bind(realProcess);

const MOST_TICKS_A_TURN = 10_000;
let ticks = 0;

/** Runs `work` after the event loop has turned. What it throws is an uncaught exception. */
export function nextTurn(work: () => void): void {
  void scheduler.yield().then(() => nextTick(work));
}

/**
 * Runs `work` soon, in the present async context. An endless stream or a retry loop would keep
 * timers from ever firing, so now and then it waits for the event loop.
 */
export function later(work: () => void): void {
  if (ticks++ === 0) nextTurn(() => (ticks = 0));
  if (ticks > MOST_TICKS_A_TURN) nextTurn(work);
  else nextTick(work);
}
