import { explicitSeam, markAllReached } from '../seams/explicit';
import type { SeamOptions } from '../types/options';
import { readOptions } from './options';

/**
 * Puts a seam around an object or function at run time, in any environment, for injection.
 * A call goes to a test's stub, else to the function of the `by` fake, else to the real one.
 *
 * @example
 * const service = new Signup(proxyOf(Users, { by: FakeUsers }));
 */
export function proxyOf<Subject extends object>(
  subject: Subject,
  options?: NoInfer<SeamOptions<Subject>>,
): Subject {
  readOptions('proxyOf', options);
  const name = (typeof subject === 'function' && (subject as () => unknown).name) || 'the original';
  const seam = explicitSeam(subject, options, name);
  markAllReached(subject);
  return seam as Subject;
}

/** What `mockable(subject, options)` expands to when seams are on. */
export function mockable(name: string, subject: unknown, options?: { by?: unknown }): unknown {
  return explicitSeam(subject, options, name);
}
