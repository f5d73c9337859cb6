// What each kind of value provides, and what it is lent to do so.

import type { Members } from '../foundation/builtins';

/** A class among a value's ancestors. */
export interface Class {
  readonly name: string;
  readonly prototype: object;
  /** The constructor's text. */
  readonly source: string;
  readonly isNative: boolean;
  /** It is the platform's class of that name, in Node or in a browser's stand-in. */
  readonly isWeb: boolean;
  /** Equal for a built-in of any realm, and for a class that was loaded twice. */
  readonly signature: string;
}

/** A value's classes, nearest first and without `Object`. */
export type Lineage = readonly Class[];

/** Makes the copies of one argument, within the limits. */
export interface Copying {
  /** It has met only primitives, dense arrays and objects whose properties are all ordinary ones. */
  isSimple: boolean;
  copy(value: unknown, depth: number): unknown;
  /** As `copy`, for an instance's field: one that is past a limit does not spoil the others. */
  field(value: unknown): unknown;
  /** Notes whose copy this is, before it is filled, so that cycles close. */
  link<Copy extends object>(original: object, copy: Copy): Copy;
  count(values: number, depth: number): void;
  countBytes(bytes: number): void;
}

/** One comparison in progress. Its `true` means "not found to differ". */
export interface Comparing {
  equal(actual: unknown, expected: unknown): boolean;
  /** Compares own enumerable properties. One that is undefined equals one that is missing. */
  fields(actual: object, expected: object): boolean;
  /** Whether any candidate passes. One that is sure goes before one that is not. */
  some<Item>(candidates: Iterable<Item>, test: (candidate: Item) => boolean): boolean;
  /** Whether an expected value is a pattern, or a runner's matcher. */
  isMatcher(expected: unknown): boolean;
  /** The copy that was made of an instance at the call, if it was. */
  atCall(actual: object): Members | undefined;
  /** Notes that a part cannot be compared. If nothing else differs, the answer is "cannot tell". */
  cannotTell(cause: string, fix: string): true;
}

/** Prints a part of a value, one level further in. */
export type Show = (part: unknown) => string;

/** How one kind of value is recognised, copied, compared and printed. */
export interface Kind<Value extends object = Members> {
  /** Whether instances of these classes are of this kind. The first kind that says so has them. */
  recognises(lineage: Lineage): boolean;
  /** Present for plain data, whose copy takes the value's place in history. */
  readonly data?: {
    readonly name: 'object' | 'array' | 'map' | 'set' | 'date' | 'binary';
    /** Whether a value of the built-in class is what its prototype says. */
    confirms(value: object): boolean;
    /** Lists what it holds directly. Two moments of a value are alike if their lists are. */
    parts?(value: Value): unknown[];
    /** Compares two moments of a value that has no parts. */
    isIntact?(copy: Value, original: Value): boolean;
  };
  /** Its content as it is now. An instance stays in history itself, and this is kept beside it. */
  copy?(value: Value, copying: Copying, depth: number): object;
  /** Compares two values of this kind that are not the same reference. */
  equals(actual: Value, expected: Value, comparing: Comparing): boolean;
  /** Undefined leaves it to pretty-format. */
  print?(value: Value, atCall: Members | undefined, show: Show): string | undefined;
}
