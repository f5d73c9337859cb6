// A base constructor that returns its argument makes a subclass add its private field to that
// object. The copy gains a link that no comparison or printer can see, for less than a WeakMap costs.

class Adopter {
  constructor(copy: object) {
    return copy;
  }
}

/** The link from a call-time copy back to the value that was passed, which `same(x)` needs. */
export class Origin extends Adopter {
  readonly #original: object;

  constructor(copy: object, original: object) {
    super(copy);
    this.#original = original;
  }

  /** The value that `value` is a copy of, or the value itself. */
  static of(value: unknown): unknown {
    return typeof value === 'object' && value !== null && #original in value
      ? value.#original
      : value;
  }
}
