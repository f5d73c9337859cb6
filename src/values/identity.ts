import { isReference } from '../foundation/builtins';

const standIns = new WeakMap<object, object>();
const mocks = new WeakSet<object>();

/** Notes that a seam's wrapper stands for `original`, so that patterns take the two for one. */
export function standsFor(standIn: object, original: object): void {
  standIns.set(standIn, unwrapped(original));
}

/** The value behind a seam's wrapper, or the value itself. */
export function unwrapped<Value>(value: Value): Value {
  return (isReference(value) && (standIns.get(value) as Value | undefined)) || value;
}

/** Notes a mock: it equals only itself, and is never called as a predicate. */
export function markAsMock(mock: object): void {
  mocks.add(mock);
}

/** Whether `markAsMock` has seen the value. */
export function isMock(value: object): boolean {
  return mocks.has(value);
}

/** True for a `jest.fn()` or a `vi.fn()`. */
export function isRunnerMock(fn: object): boolean {
  // Chai's proxies throw when they are asked for a member that they lack.
  return '_isMockFunction' in fn && fn._isMockFunction === true;
}
