import { isDeepStrictEqual } from 'node:util';
import { is } from '../foundation/builtins';
import { isEqual } from '../values/equality';
import { unwrapped } from '../values/identity';
import { Origin } from '../values/origin';
import { Pattern } from './pattern';
import { Uncopied } from '../values/uncopied';

/** A number, string or other primitive. */
export class Primitive extends Pattern {
  constructor(readonly value: unknown) {
    super();
  }

  matches(actual: unknown): boolean {
    return is(actual, this.value);
  }

  override matchesAbsent(): boolean {
    return this.value === undefined;
  }

  override readsContent(): boolean {
    return false;
  }

  equals(other: Pattern): boolean {
    return other instanceof Primitive && is(other.value, this.value);
  }

  shown(): unknown {
    return this.value;
  }
}

/** `same(x)`: that very reference. */
export class Same extends Pattern {
  private readonly value: unknown;

  constructor(value: unknown) {
    super();
    this.value = unwrapped(Origin.of(value));
  }

  matches(actual: unknown): boolean {
    if (Uncopied.is(actual)) return actual.standsFor(this.value);
    return is(unwrapped(Origin.of(actual)), this.value);
  }

  override readsContent(): boolean {
    return false;
  }

  equals(other: Pattern): boolean {
    return other instanceof Same && is(other.value, this.value);
  }

  shown(): unknown {
    return this.value;
  }
}

/** A Date, Map, class instance or any other object that is compared whole. */
export class Equal extends Pattern {
  constructor(private readonly value: unknown) {
    super();
  }

  matches(actual: unknown): boolean {
    return isEqual(actual, this.value);
  }

  equals(other: Pattern): boolean {
    if (!(other instanceof Equal)) return false;
    return isDeepStrictEqual(other.value, this.value) && isEqual(other.value, this.value);
  }

  shown(): unknown {
    return this.value;
  }
}
