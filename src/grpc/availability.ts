import type { Owner } from '../ownership/owner';
import { requireOwner, shared } from '../remote/engine';
import type { Work } from '../remote/pending';
import { Pending } from '../remote/pending';

/** A call or a watch that depends on the state of its channel. */
export interface Dependant extends Work {
  /** Some server has gone down or come up, or some channel has closed. */
  checkState(): void;
}

const DOWN = Symbol.for('mockery.grpc.down');

/** Every call and watch that is under way. */
export const dependants = shared('grpc.dependants', () => new Pending<Dependant>());

/** Whether the server is unavailable to `owner`. */
export function isDown(owner: Owner): boolean {
  return owner.setting(DOWN) === true;
}

/** Has each call and watch look at its own state again. */
export function announceChange(): void {
  for (const dependant of [...dependants.items]) dependant.checkState();
}

/**
 * Makes the server unavailable, for as long as a stub made here would last. New and open calls fail
 * with `UNAVAILABLE`, and those that wait for ready wait for `up()`.
 *
 * @example
 * down();
 * expect(await fetchGreeting()).toBe('offline');
 */
export function down(): void {
  requireOwner('down').set(DOWN, true);
  announceChange();
}

/**
 * Makes the server available again.
 *
 * @example
 * down();
 * const greeting = fetchGreetingWhenReady();
 * up();
 */
export function up(): void {
  requireOwner('up').set(DOWN, false);
  announceChange();
}
