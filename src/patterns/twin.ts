// Most stubs are written with plain data, and most calls pass just that. The stub's pattern is then
// a snapshot of the call, so one look at the arguments does for both the copy and the match.

import { types } from 'node:util';
import type { Members } from '../foundation/builtins';
import {
  defineProperty,
  getOwnPropertyDescriptor,
  getOwnPropertyNames,
  getOwnPropertySymbols,
  getPrototypeOf,
  getterOf,
  isArray,
  keys,
} from '../foundation/builtins';
import { weightOf } from '../values/copy';
import { Origin } from '../values/origin';
import type { Descriptor } from '../values/properties';
import type { ArgumentsPattern } from './arguments';
import { ArrayPattern } from './array';
import { ObjectPattern } from './object';
import type { Pattern } from './pattern';
import { Primitive } from './value';

const { isProxy } = types;
const objectPrototype = Object.prototype;
const arrayPrototype = Array.prototype;

/** The arguments that are a pattern's twin: equal to it, with nothing hidden in them. */
export class Twin {
  private objects = 0;
  private values = 0;
  /** The objects that it is going through, and how far it has come. */
  private found: object[] = [];
  private next = 0;

  private constructor(readonly pattern: ArgumentsPattern) {}

  /** Null unless the pattern is made of primitives, and of arrays and objects that are not open. */
  static of(pattern: ArgumentsPattern): Twin | null {
    const twin = new Twin(pattern);
    return !pattern.tail && twin.count(pattern.head) ? twin : null;
  }

  /** An estimate of the memory that a record of such arguments keeps alive. */
  get weight(): number {
    return weightOf(this.values, this.objects);
  }

  /** If the arguments are this twin, each object in them. It runs no code of the user's. */
  objectsIn(args: readonly unknown[]): readonly object[] | undefined {
    const { head } = this.pattern;
    if (args.length !== head.length) return undefined;
    const found = (this.found = new Array<object>(this.objects));
    this.next = 0;
    for (let index = 0; index < head.length; index++)
      if (!this.fits(head[index] as Pattern, args[index])) return undefined;
    return found;
  }

  /** The arguments as they were when `objectsIn` gave these objects. */
  copy(objects: readonly object[]): unknown[] {
    this.found = objects as object[];
    this.next = 0;
    return this.pattern.head.map((item) => this.copyOf(item));
  }

  private count(patterns: readonly Pattern[]): boolean {
    for (const pattern of patterns) {
      if (pattern instanceof Primitive) continue;
      let parts: readonly Pattern[];
      if (pattern instanceof ObjectPattern && !pattern.open) parts = pattern.fields;
      else if (pattern instanceof ArrayPattern && !pattern.tail) parts = pattern.head;
      else return false;
      this.objects++;
      this.values += parts.length;
      if (!this.count(parts)) return false;
    }
    return true;
  }

  private fits(pattern: Pattern, value: unknown): boolean {
    if (typeof value !== 'object' || value === null)
      return pattern instanceof Primitive && pattern.matches(value);
    if (isProxy(value)) return false;
    this.found[this.next++] = value;
    const isSame = isArray(value)
      ? pattern instanceof ArrayPattern && this.fitsArray(pattern, value)
      : pattern instanceof ObjectPattern && this.fitsObject(pattern, value);
    return isSame && getOwnPropertySymbols(value).length === 0;
  }

  private fitsObject({ keys: listed, fields }: ObjectPattern, object: object): boolean {
    if (getPrototypeOf(object) !== objectPrototype) return false;
    const names = getOwnPropertyNames(object);
    if (names.length !== listed.length) return false;
    for (let index = 0; index < names.length; index++) {
      const name = names[index] as string;
      if (name !== listed[index]) return false;
      const { value, enumerable, writable } = getOwnPropertyDescriptor(object, name) as Descriptor;
      if (!enumerable || writable === undefined || !this.fits(fields[index] as Pattern, value))
        return false;
    }
    return true;
  }

  private fitsArray({ head }: ArrayPattern, array: unknown[]): boolean {
    const { length } = head;
    if (array.length !== length || getPrototypeOf(array) !== arrayPrototype) return false;
    for (let index = 0; index < length; index++) {
      // An element that is undefined may be a hole.
      const value = getterOf(array, index) ? undefined : array[index];
      if (value === undefined || !this.fits(head[index] as Pattern, value)) return false;
    }
    const names = keys(array);
    return names.length === length && (length === 0 || names[length - 1] === `${length - 1}`);
  }

  private copyOf(pattern: Pattern): unknown {
    if (pattern instanceof Primitive) return pattern.value;
    const original = Origin.of(this.found[this.next++]) as object;
    if (pattern instanceof ArrayPattern)
      return new Origin(
        pattern.head.map((item) => this.copyOf(item)),
        original,
      );
    const { keys: listed, fields } = pattern as ObjectPattern;
    const copy: Members = {};
    for (let index = 0; index < listed.length; index++) {
      const key = listed[index] as string;
      const value = this.copyOf(fields[index] as Pattern);
      if (key !== '__proto__') copy[key] = value;
      else
        defineProperty(copy, key, { value, enumerable: true, writable: true, configurable: true });
    }
    return new Origin(copy, original);
  }
}
