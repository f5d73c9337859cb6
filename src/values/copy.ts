import type { Members } from '../foundation/builtins';
import {
  create,
  defineProperty,
  getOwnPropertyDescriptor,
  getPrototypeOf,
} from '../foundation/builtins';
import {
  getOwnPropertyNames,
  getOwnPropertySymbols,
  getterOf,
  isReference,
  keys,
} from '../foundation/builtins';
import { limits } from '../foundation/limits';
import type { Kind } from './kind';
import { kindOf } from './kind';
import { Origin } from './origin';

/** Thrown when a value is past a limit. `limit` completes the sentence "It ...". */
export class PastLimit extends Error {
  constructor(readonly limit: string) {
    super(limit);
  }
}

/** Throws `PastLimit` if a walk has gone too deep or met too many values. */
export function checkExtent(depth: number, values: number): void {
  if (depth > limits.depth) throw new PastLimit(`is nested more than ${limits.depth} levels deep`);
  if (values > limits.values) throw new PastLimit(`holds more than ${limits.values} values`);
}

type BuiltIn = Exclude<Kind, 'object' | 'array' | 'instance'>;

/** A property's descriptor. An accessor's has no `writable`. */
interface Descriptor {
  readonly value?: unknown;
  readonly enumerable: boolean;
  readonly writable?: boolean;
}

interface Copied {
  readonly original: object;
  readonly copy: object;
  readonly earlier: Copied | undefined;
}

// A copy keeps its original alive, so these allow for both.
const BYTES_PER_VALUE = 32;
const BYTES_PER_OBJECT = 128;
const FEW = 16;
const typedArrayPrototype = getPrototypeOf(Uint8Array.prototype) as Uint8Array;

/** Copies plain data as it is now, sharing and cycles included, and runs no code of the user's. */
export class Copier {
  /** It has met only primitives, dense arrays and objects whose properties are all ordinary ones. */
  isSimple = true;
  private values = 0;
  private objects = 0;
  private binary = 0;
  // Searching a short list beats making a Map.
  private few: Copied | undefined = undefined;
  private many: Map<object, object> | undefined = undefined;

  /** An estimate of the memory that its copies take. */
  get weight(): number {
    return this.binary + this.values * BYTES_PER_VALUE + this.objects * BYTES_PER_OBJECT;
  }

  copy(value: unknown, depth = 1): unknown {
    if (!isReference(value)) return value;
    const kind = typeof value === 'function' ? 'instance' : kindOf(value);
    const known = kind === 'instance' ? undefined : this.copyOf(value);
    if (known !== undefined) return known;
    if (kind === 'object') return this.object(value, depth);
    if (kind === 'array') return this.array(value as never, depth);
    this.isSimple = false;
    return kind === 'instance' ? value : this.builtIn(value, kind, depth);
  }

  private object(from: Members, depth: number): object {
    const to = this.link(from, (getPrototypeOf(from) === null ? create(null) : {}) as Members);
    const names = getOwnPropertyNames(from);
    this.count(names.length, depth);
    for (let index = 0; index < names.length; index++) {
      const name = names[index] as string;
      const { value, enumerable, writable } = getOwnPropertyDescriptor(from, name) as Descriptor;
      // An assignment to `__proto__` would set the prototype.
      if (enumerable && writable !== undefined && name !== '__proto__')
        to[name] = this.copy(value, depth + 1);
      else this.unusual(from, to, name, depth);
    }
    this.symbols(from, to, depth);
    return to;
  }

  private array(from: unknown[], depth: number): object {
    const { length } = from;
    this.count(length, depth);
    const to = this.link(from, new Array<unknown>(length));
    const names = keys(from);
    // Indexes come first, so if the last key is the last index, there is no hole and no other key.
    if (names.length === length && (length === 0 || names[length - 1] === `${length - 1}`)) {
      for (let index = 0; index < length; index++) {
        if (getterOf(from, index) === undefined) to[index] = this.copy(from[index], depth + 1);
        else this.unusual(from, to, index, depth);
      }
    } else {
      this.isSimple = false;
      for (const name of names) this.unusual(from, to, name, depth);
    }
    this.symbols(from, to, depth);
    return to;
  }

  private symbols(from: object, to: object, depth: number): void {
    const symbols = getOwnPropertySymbols(from);
    if (symbols.length > 0) for (const symbol of symbols) this.unusual(from, to, symbol, depth);
  }

  /** A getter stays live. A hidden property often leads back to all else, so it is held by reference. */
  private unusual(from: object, to: object, key: PropertyKey, depth: number): void {
    this.isSimple = false;
    const { value, enumerable, writable } = getOwnPropertyDescriptor(from, key) as Descriptor;
    const content =
      writable === undefined
        ? { get: () => (from as Members)[key] }
        : { value: enumerable ? this.copy(value, depth + 1) : value, writable: true };
    defineProperty(to, key, { ...content, enumerable, configurable: true });
  }

  private builtIn(from: object, kind: BuiltIn, depth: number): object {
    this.count(0, depth);
    switch (kind) {
      case 'map':
        return this.map(from as Map<unknown, unknown>, depth);
      case 'set':
        return this.set(from as Set<unknown>, depth);
      case 'date':
        return this.link(from, new Date(Date.prototype.getTime.call(from)));
      case 'typed':
        this.countBytes(from as Uint8Array);
        return this.link(from, typedArrayPrototype.slice.call(from));
      case 'bytes':
        this.countBytes(from as ArrayBuffer);
        return this.link(from, (from as ArrayBuffer).slice(0));
      case 'view': {
        const { buffer, byteOffset, byteLength } = from as DataView;
        this.countBytes({ byteLength });
        return this.link(from, new DataView(buffer.slice(byteOffset, byteOffset + byteLength)));
      }
    }
  }

  private map(from: Map<unknown, unknown>, depth: number): object {
    const to = this.link(from, new Map());
    this.count(from.size * 2, depth);
    Map.prototype.forEach.call(from, (value, key) => {
      to.set(this.copy(key, depth + 1), this.copy(value, depth + 1));
    });
    return to;
  }

  private set(from: Set<unknown>, depth: number): object {
    const to = this.link(from, new Set());
    this.count(from.size, depth);
    Set.prototype.forEach.call(from, (value) => to.add(this.copy(value, depth + 1)));
    return to;
  }

  // What is refused here is not counted: it was never copied.
  private count(values: number, depth: number): void {
    checkExtent(depth, this.values + values);
    this.values += values;
  }

  private countBytes({ byteLength }: { byteLength: number }): void {
    if (this.binary + byteLength > limits.bytes) {
      throw new PastLimit(`holds more than ${limits.bytes / 2 ** 20} MiB of binary data`);
    }
    this.binary += byteLength;
  }

  private copyOf(original: object): object | undefined {
    for (let at = this.few; at; at = at.earlier) if (at.original === original) return at.copy;
    return this.many?.get(original);
  }

  private link<Copy extends object>(original: object, copy: Copy): Copy {
    new Origin(copy, Origin.of(original) as object);
    if (this.objects++ < FEW) this.few = { original, copy, earlier: this.few };
    else (this.many ??= new Map()).set(original, copy);
    return copy;
  }
}
