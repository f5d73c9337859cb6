import { isPrototypeOf, isReference } from './builtins';
import { userStack } from './stack';

const judged = new WeakSet<object>();

/** Notes that an error reached the test itself, so that it no longer counts as swallowed. */
export function judge(error: unknown): void {
  if (isReference(error)) judged.add(error);
}

/** Whether the error reached the test itself. */
export function isJudged(error: unknown): boolean {
  return isReference(error) && judged.has(error);
}

/**
 * A misuse of Mockery, and the base class of its other errors. The message names the fix.
 *
 * @example
 * expect(() => setMode('shared' as Mode)).toThrow(MockeryError);
 */
export class MockeryError extends Error {
  /** @param places `file:line:column` locations to show in place of the present stack. */
  constructor(message: string, places?: readonly string[]) {
    super(message);
    this.stack = userStack(this, places);
  }
}

/** The base of the errors that fail a test unless they reach it. */
class JudgedError extends MockeryError {
  // Only a test knows these classes, so an `instanceof` shows that the error has reached one.
  static override [Symbol.hasInstance](value: unknown): boolean {
    const isInstance = isPrototypeOf(this.prototype, value);
    if (isInstance) judge(value);
    return isInstance;
  }
}

/**
 * A call that no stub or expectation answers, or that `forbidCall` rules out.
 * It fails the test even if the code under test catches it.
 *
 * @example
 * given(Users.find(1)).returns(ada);
 * expect(() => Users.find(2)).toThrow(UnexpectedCallError);
 */
export class UnexpectedCallError extends JudgedError {}

/**
 * Lists every expectation that a test left unmet.
 *
 * @example
 * expect(() => withMocks(() => void expectCall(Db.close()))).toThrow(VerificationError);
 */
export class VerificationError extends JudgedError {}

/** A failed `assertCalled`, `refuteCalled` or `assertCalledInOrder`. */
export class CallAssertionError extends MockeryError {}

const classes = { MockeryError, UnexpectedCallError, VerificationError, CallAssertionError };
for (const [value, errorClass] of Object.entries(classes)) {
  Object.defineProperty(errorClass, 'name', { value });
  Object.defineProperty(errorClass.prototype, 'name', {
    value,
    writable: true,
    configurable: true,
  });
}
