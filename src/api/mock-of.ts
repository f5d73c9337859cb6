import { isReference } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import { unwrapped } from '../values/identity';
import { callableMock, instanceMock, targetOfMock } from '../doubles/mock-object';
import type { Target } from '../ledger/target';
import { serveCallMatchers } from '../runners/call-matchers';
import { asAnswer } from './partial-results';
import type { DeepPartial } from '../types/patterns';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a callback with no type given must fit anywhere
type AnyFunction = (...args: any[]) => any;

function makeMock(verb: string, name: string, first: unknown, second: unknown): object {
  serveCallMatchers();
  const isSupplied = typeof first === 'object' && first !== null;
  const supplied = asAnswer(isSupplied ? first : second) ?? {};
  if (typeof supplied === 'object') {
    if (first === undefined || isSupplied) return callableMock(name, supplied).fn;
    if (typeof first === 'string') return callableMock(first, supplied).fn;
    const type = unwrapped(first);
    if (typeof type === 'function' && isReference(type.prototype)) {
      return instanceMock(type.name || name, type.prototype, supplied);
    }
  }
  throw new MockeryError(
    `${verb} takes a name, a class or an object of values: ${verb}<Repo>('repo'), ${verb}(Mailer) or ` +
      `${verb}<Db>({ dialect: 'pg' }). For a function, give its type: ${verb}<typeof fn>().`,
  );
}

/**
 * Makes a mock of a class's instance. `instanceof` holds, no constructor runs, and each method
 * throws until it is stubbed.
 *
 * @example
 * const mailer = mockOf(Mailer);
 * given(mailer.send(any)).resolves();
 */
export function mockOf<Instance extends object>(
  type: abstract new (...args: never[]) => Instance,
  supplied?: NoInfer<DeepPartial<Instance>>,
): Instance;
/**
 * Makes a mock of an interface or a function type, with a name for reports. Each method, at any
 * depth, throws until it is stubbed.
 *
 * @example
 * const repo = mockOf<UserRepo>('repo');
 * given(repo.find(7)).resolves(ada);
 */
export function mockOf<Type>(name?: string, supplied?: NoInfer<DeepPartial<Type>>): Type;
/**
 * Makes a mock whose supplied members come back as they are.
 *
 * @example
 * const db = mockOf<Db>({ dialect: 'pg' });
 */
export function mockOf<Type>(supplied: NoInfer<DeepPartial<Type>>): Type;
export function mockOf(first?: unknown, second?: unknown): unknown {
  return makeMock('mockOf', 'mock', first, second);
}

/**
 * Makes a lenient mock of a class's instance: a call that no stub answers is recorded and gives
 * `undefined`, or a promise of it for an `async` method.
 *
 * @example
 * const mailer = spyOf(Mailer);
 * await signUp(mailer, 'ada@example.com');
 * assertCalled(mailer.send('ada@example.com'));
 */
export function spyOf<Instance extends object>(
  type: abstract new (...args: never[]) => Instance,
  supplied?: NoInfer<DeepPartial<Instance>>,
): Instance;
/**
 * Makes a lenient mock of a function type or an interface, with a name for reports: a call that no
 * stub answers is recorded and gives `undefined`.
 *
 * @example
 * const onClick = spyOf<() => void>('onClick');
 * button(onClick).press();
 * assertCalled(onClick, { times: 1 });
 */
export function spyOf<Type = AnyFunction>(
  name?: string,
  supplied?: NoInfer<DeepPartial<Type>>,
): Type;
/**
 * Makes a lenient mock whose supplied members come back as they are.
 *
 * @example
 * const log = spyOf<Logger>({ level: 'info' });
 */
export function spyOf<Type>(supplied: NoInfer<DeepPartial<Type>>): Type;
export function spyOf(first?: unknown, second?: unknown): unknown {
  const spy = makeMock('spyOf', 'spy', first, second);
  (targetOfMock(spy) as Target).isSpy = true;
  return spy;
}
