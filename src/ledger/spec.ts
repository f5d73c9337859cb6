import { isPrototypeOf } from '../foundation/builtins';
import type { ArgumentsPattern } from '../patterns/arguments';
import type { Site } from './site';
import type { Target } from './target';

/** A target, narrowed to the calls that a test means. */
export interface Subject {
  readonly target: Target;
  /** For a method, the object that it was named on: only calls on it count. */
  readonly receiver: object | undefined;
  /** The object that it was read from, if any. */
  readonly holder: unknown;
  /** True for `new`, false for a plain call, undefined for either. */
  readonly constructs: boolean | undefined;
  readonly site: Site;
  /** For the last call of a chain: whether its links have led to the object of a call that is being made. */
  readonly isOnChain?: (receiver: unknown, constructs: boolean) => boolean;
}

/** A written call, taken apart. */
export interface Spec extends Subject {
  readonly pattern: ArgumentsPattern;
}

/** From `stubAll`, `stubWith` or `silence`: calls that must not reach the real function. */
export interface Closing extends Spec {
  /** They answer `undefined`, and are no error. */
  readonly isSilent: boolean;
  /** Its place among all closings. The latest holds. */
  readonly order: number;
}

/** The receiver of a method that was called apart from any object that has it. It counts as every object's call. */
export const DETACHED = Symbol('detached');

/** Whether a call on `actual` counts for a subject narrowed to `receiver`. */
export function isWithin(actual: unknown, receiver: object | undefined): boolean {
  return (
    receiver === undefined ||
    actual === receiver ||
    actual === DETACHED ||
    isPrototypeOf(receiver, actual)
  );
}

/** Whether a call is of the sort that `subject` means, whatever its arguments. */
export function concerns(subject: Subject, receiver: unknown, constructs: boolean): boolean {
  return (
    subject.constructs !== !constructs &&
    isWithin(receiver, subject.receiver) &&
    (subject.isOnChain?.(receiver, constructs) ?? true)
  );
}
