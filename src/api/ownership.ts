import { apply, defineProperty } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import { latecomer, requireOwner, requireTest, runAs } from '../ownership/current';
import { checkMode } from '../ownership/lifecycle';
import type { Owner } from '../ownership/owner';
import { chooseGlobalTest } from '../ownership/running';
import type { Mode, TestHandle } from '../types/ownership';

const MODES: readonly unknown[] = ['auto', 'global', 'private'];

/**
 * Chooses how a call finds its test. The choice lasts as a stub made in the same place would.
 *
 * @example
 * beforeAll(() => setMode('private'));
 */
export function setMode(mode: Mode): void {
  if (!MODES.includes(mode)) {
    throw new MockeryError(
      `There is no mode ${JSON.stringify(mode)}. Pass 'auto', 'global' or 'private'.`,
    );
  }
  const owner = requireOwner('setMode');
  checkMode(owner, mode);
  owner.mode = mode;
  chooseGlobalTest();
}

/** Throws unless `fn` is a function. */
export function checkFunction(verb: string, fn: unknown): void {
  if (typeof fn !== 'function')
    throw new MockeryError(`${verb} takes a function, as in ${verb}(() => work()).`);
}

function runAsTest<Result>(test: Owner, work: () => Result): Result {
  return runAs(test.ended ? latecomer() : test, work);
}

/**
 * The running test, to act as from code that its async context does not reach.
 *
 * @example
 * const test = currentTest();
 * server.once('request', (req, res) => test.run(() => handle(req, res)));
 */
export function currentTest(): TestHandle {
  const test = requireTest('currentTest', '');
  return {
    run(fn) {
      checkFunction('run', fn);
      return runAsTest(test, fn);
    },
  };
}

/**
 * Binds `fn` to the running test: wherever it is called from, it sees that test's stubs.
 *
 * @example
 * sharedEmitter.on('order', allow((order) => ship(order)));
 */
export function allow<F extends (...args: never[]) => unknown>(fn: F): F {
  checkFunction('allow', fn);
  const test = requireTest('allow', '');
  const bound = function (this: unknown, ...args: unknown[]): unknown {
    return runAsTest(test, (): unknown => apply(fn, this, args));
  };
  // Frameworks tell handlers apart by their parameter count.
  defineProperty(bound, 'length', { value: fn.length });
  defineProperty(bound, 'name', { value: fn.name });
  return bound as unknown as F;
}
