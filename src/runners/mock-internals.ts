// What is known of the insides of `jest.fn()` and `vi.fn()`: how to hear of a call before the mock
// chooses its implementation, and how to choose in its place. Replacing the implementation would not
// do, since `mockReturnValueOnce` comes before it and `mockReset` takes it away.

import type { Fn } from '../foundation/builtins';
import { defineProperty, isPrototypeOf } from '../foundation/builtins';

/** The part of `jest.fn()` and `vi.fn()` that the seam uses. */
export interface RunnerMock extends Fn {
  readonly mock: { readonly calls: readonly unknown[][]; contexts: unknown[] };
  withImplementation(implementation: Fn, during: () => unknown): unknown;
}

/** Hears of a call, whose arguments are the last of `mock.calls`. It may also run when there is none. */
type Listener = (self: unknown, constructs: () => boolean) => void;

// Jest asks `this instanceof mock` in each call.
function listenToJest(mock: RunnerMock, listener: Listener): () => void {
  defineProperty(mock, Symbol.hasInstance, {
    configurable: true,
    value(this: Fn, self: unknown): boolean {
      const isInstance = isPrototypeOf(this.prototype, self);
      listener(self, () => isInstance);
      return isInstance;
    },
  });
  return () => Reflect.deleteProperty(mock, Symbol.hasInstance);
}

/** Whether the mock, two calls above `below`, was called with `new`. */
function isBeingConstructed(below: Fn): boolean {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is only put back
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: NodeJS.CallSite[] } = {};
  try {
    Error.stackTraceLimit = 3;
    Error.prepareStackTrace = (_error, frames): unknown => frames;
    Error.captureStackTrace(holder, below);
    // A built-in `push` has a frame of its own, with no file.
    const [, mock] = holder.stack?.filter((frame) => frame.getFileName()) ?? [];
    return mock?.isConstructor() === true;
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

// Vitest adds `this` to `mock.contexts` in each call, and `mockClear` assigns a new list.
function listenToVitest({ mock: state }: RunnerMock, listener: Listener): () => void {
  let contexts = state.contexts;
  function set(list: unknown[], key: string | symbol, self: unknown): boolean {
    if (key === String(list.length))
      listener(self, () => self === undefined && isBeingConstructed(set as Fn));
    return Reflect.set(list, key, self);
  }
  defineProperty(state, 'contexts', {
    get: () => new Proxy(contexts, { set }),
    set: (list: unknown[]) => (contexts = list),
  });
  return () => defineProperty(state, 'contexts', { value: contexts, writable: true });
}

/** Tells `listener` of each call of the mock, and gives the function that stops that. */
export function listenTo(mock: RunnerMock, listener: Listener): () => void {
  return ('settledResults' in mock.mock ? listenToVitest : listenToJest)(mock, listener);
}

/** Makes `implementation` the mock's only one, and gives the function that puts all back. */
export function override(mock: RunnerMock, implementation: Fn): () => void {
  let restore = (): void => undefined;
  // Given a promise, the runner waits for it to put things back. This one lets us choose the moment.
  mock.withImplementation(implementation, () => ({ then: (done: () => void) => (restore = done) }));
  return restore;
}
