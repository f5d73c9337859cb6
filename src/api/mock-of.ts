import { isReference } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import { unwrapped } from '../values/identity';
import { callableMock, instanceMock } from '../doubles/mock-object';
import type { DeepPartial } from '../types/patterns';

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
  const isSupplied = typeof first === 'object' && first !== null;
  const supplied = (isSupplied ? first : second) ?? {};
  if (typeof supplied === 'object') {
    if (first === undefined || isSupplied) return callableMock('mock', supplied).fn;
    if (typeof first === 'string') return callableMock(first, supplied).fn;
    const type = unwrapped(first);
    if (typeof type === 'function' && isReference(type.prototype)) {
      return instanceMock(type.name || 'mock', type.prototype, supplied);
    }
  }
  throw new MockeryError(
    "mockOf takes a name, a class or an object of values: mockOf<Repo>('repo'), mockOf(Mailer) or " +
      "mockOf<Db>({ dialect: 'pg' }). For a function, give its type: mockOf<typeof fn>().",
  );
}
