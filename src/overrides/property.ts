import { types } from 'node:util';
import type { Members } from '../foundation/builtins';
import {
  apply,
  defineProperty,
  deleteProperty,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  is,
  isArray,
  isReference,
} from '../foundation/builtins';
import type { Place, View } from './place';
import { placesByKey } from './place';

/** A value that no code has. */
export const PROBE = '\0mockery';

function inherited(holder: object, key: PropertyKey): PropertyDescriptor | undefined {
  const above = getPrototypeOf(holder) as object | null;
  return above ? (getOwnPropertyDescriptor(above, key) ?? inherited(above, key)) : undefined;
}

/** An exotic object refuses a change by giving false, or by throwing. */
function attempt(change: () => boolean): boolean {
  try {
    return change();
  } catch {
    return false;
  }
}

/** A property or getter of one object, own, inherited or absent. */
export class Property implements Place {
  private isChanged = false;
  private own: PropertyDescriptor | undefined = undefined;

  constructor(
    readonly holder: Members,
    readonly key: PropertyKey,
  ) {}

  get(): unknown {
    return this.holder[this.key];
  }

  put(value: unknown): boolean {
    // A shorter length would destroy elements.
    if (isArray(this.holder) && this.key === 'length') return false;
    const holds = (each: unknown): boolean => this.hold(each) && is(this.get(), each);
    // A reactive object gives its own wrapper for an object that it holds.
    return attempt(() => holds(value) || (isReference(value) && holds(PROBE) && this.hold(value)));
  }

  ask(view: View): boolean {
    const { holder, key } = this;
    let real = this.keep() ?? inherited(holder, key);
    let isProbing = true;
    let hasAnswered = false;
    const accessor = {
      get(this: object): unknown {
        hasAnswered = true;
        if (isProbing) return undefined;
        const override = view();
        if (override) return override.value;
        // eslint-disable-next-line @typescript-eslint/unbound-method -- it is given its receiver
        return real?.get ? apply(real.get, this, []) : real?.value;
      },
      set(this: object, value: unknown): void {
        const override = view();
        // eslint-disable-next-line @typescript-eslint/unbound-method -- it is given its receiver
        if (!override && real?.set) apply(real.set, this, [value]);
        else if (this !== holder && getOwnPropertyDescriptor(this, key)?.set !== accessor.set)
          defineProperty(this, key, {
            value,
            writable: true,
            enumerable: true,
            configurable: true,
          });
        else if (override) override.value = value;
        else if (!real || real.writable) keepAssigned(value);
      },
    };
    const keepAssigned = (value: unknown): void => {
      real = this.own = {
        writable: true,
        enumerable: true,
        configurable: true,
        ...this.own,
        value,
      };
    };
    const isAsking = attempt(() => {
      // A mock, like other proxies, makes its members up.
      if (!this.own && types.isProxy(holder) && !real?.get)
        real = { value: holder[key], writable: true };
      if (!this.define({ ...accessor, enumerable: this.isEnumerable(), configurable: true }))
        return false;
      this.get();
      return hasAnswered;
    });
    isProbing = false;
    if (!isAsking) this.restore();
    return isAsking;
  }

  restore(): boolean {
    if (!this.isChanged) return true;
    const { holder, key, own } = this;
    this.isChanged = false;
    this.own = undefined;
    return attempt(() => (own ? defineProperty(holder, key, own) : deleteProperty(holder, key)));
  }

  private keep(): PropertyDescriptor | undefined {
    if (!this.isChanged) this.own = getOwnPropertyDescriptor(this.holder, this.key);
    return this.own;
  }

  private isEnumerable(): boolean {
    return (this.own ?? inherited(this.holder, this.key))?.enumerable ?? true;
  }

  private hold(value: unknown): boolean {
    const own = this.keep();
    const plain = { writable: own?.writable ?? true, enumerable: this.isEnumerable() };
    return this.define({ value, ...plain, configurable: own?.configurable ?? true });
  }

  private define(descriptor: PropertyDescriptor): boolean {
    const isDefined = defineProperty(this.holder, this.key, descriptor);
    this.isChanged ||= isDefined;
    return isDefined;
  }
}

/** The place that `holder[key]` is. */
export const propertyOf = placesByKey(
  (holder, key: string | symbol) => new Property(holder as Members, key),
);
