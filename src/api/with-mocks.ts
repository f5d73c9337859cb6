import { isThenable } from '../foundation/builtins';
import { judge, VerificationError } from '../foundation/errors';
import { enclosingOwner, runAs } from '../ownership/current';
import { end, startTest } from '../ownership/lifecycle';
import type { Owner } from '../ownership/owner';
import { runner } from '../ownership/runner';
import { checkFunction } from './ownership';

function together(errors: unknown[]): unknown {
  if (errors.length === 1) return errors[0];
  const messages = errors.map(
    (error) => (error as Partial<Error> | undefined)?.message ?? String(error),
  );
  return new AggregateError(errors, messages.join('\n\n'));
}

function pass<Value>(test: Owner, value: Value): Value {
  const errors = end(test);
  if (errors.length > 0) throw together(errors);
  return value;
}

// What a failed test left unmet is most likely a consequence. A swallowed error may be the cause.
function fail(test: Owner, error: unknown): never {
  judge(error);
  throw together([error, ...end(test).filter((other) => !(other instanceof VerificationError))]);
}

/**
 * Runs `fn`, sync or async, as a test of its own, and verifies it. This is all that `node:test`,
 * Mocha or a script needs.
 *
 * @example
 * it('greets', () => withMocks(async () => {
 *   given(Users.find(7)).resolves({ name: 'Ada' });
 *   assert.equal(await greet(7), 'Hello Ada');
 * }));
 */
export function withMocks<Result>(fn: () => Result): Result {
  checkFunction('withMocks', fn);
  const around = enclosingOwner();
  const outer = around?.kind === 'test' ? around : undefined;
  const test = startTest(
    (outer ? outer.parent : around) ?? runner.currentSuite(),
    false,
    outer,
    'body',
  );
  let result: Result;
  try {
    result = runAs(test, fn);
  } catch (error) {
    return fail(test, error);
  }
  if (!isThenable(result)) return pass(test, result);
  return Promise.resolve(result).then(
    (value) => pass(test, value),
    (error: unknown) => fail(test, error),
  ) as Result;
}
