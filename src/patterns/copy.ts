import type { Members } from '../builtins';
import { create, defineProperty, enumerableKeys, getPrototypeOf, getterOf } from '../builtins';
import { limits } from '../limits';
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

const BYTES_PER_VALUE = 32;
const SHORT_LIST = 32;
const objectPrototype = Object.prototype;
const typedArrayPrototype = getPrototypeOf(Uint8Array.prototype) as Uint8Array;

/** Copies plain data as it is now, sharing and cycles included, and runs no code of the user's. */
export class Copier {
  private values = 0;
  private bytes = 0;
  // Original, copy, original, copy, ...: searching a short list beats making a Map.
  private readonly met: object[] = [];
  private metMany: Map<object, object> | undefined = undefined;

  /** An estimate of the memory that its copies take. */
  get weight(): number {
    return this.bytes + this.values * BYTES_PER_VALUE;
  }

  copy(value: unknown, depth = 1): unknown {
    if (typeof value !== 'object' || value === null) return value;
    const kind = kindOf(value);
    if (kind === 'instance') return value;
    const known = this.copyOf(value);
    if (known !== undefined) return known;

    const copy = this.shell(value, kind);
    new Origin(copy, Origin.of(value) as object);
    this.remember(value, copy);
    if (kind === 'map') this.fillMap(value as Map<unknown, unknown>, copy as never, depth);
    else if (kind === 'set') this.fillSet(value as Set<unknown>, copy as never, depth);
    else if (kind === 'array' || kind === 'object')
      this.fill(value as Members, copy as Members, depth);
    return copy;
  }

  private shell(value: object, kind: Exclude<Kind, 'instance'>): object {
    switch (kind) {
      case 'object': {
        const prototype = getPrototypeOf(value) as object | null;
        return prototype === null ? (create(null) as object) : {};
      }
      case 'array': {
        const { length } = value as unknown[];
        checkExtent(0, length);
        return new Array<unknown>(length);
      }
      case 'map':
        return new Map();
      case 'set':
        return new Set();
      case 'date':
        return new Date(Date.prototype.getTime.call(value));
      case 'typed':
        this.countBytes(value as Uint8Array);
        return typedArrayPrototype.slice.call(value);
      case 'bytes':
        this.countBytes(value as ArrayBuffer);
        return (value as ArrayBuffer).slice(0);
      case 'view': {
        const { buffer, byteOffset, byteLength } = value as DataView;
        this.countBytes({ byteLength });
        return new DataView(buffer.slice(byteOffset, byteOffset + byteLength));
      }
    }
  }

  private fill(from: Members, to: Members, depth: number): void {
    const keys = enumerableKeys(from);
    checkExtent(depth, (this.values += keys.length + 1));
    for (const key of keys) {
      if (getterOf(from, key) !== undefined) {
        defineProperty(to, key, { get: () => from[key], enumerable: true, configurable: true });
      } else if (key in objectPrototype) {
        // An assignment to `__proto__` would set the prototype.
        const value = this.copy(from[key], depth + 1);
        defineProperty(to, key, { value, enumerable: true, configurable: true, writable: true });
      } else {
        to[key] = this.copy(from[key], depth + 1);
      }
    }
  }

  private fillMap(from: Map<unknown, unknown>, to: Map<unknown, unknown>, depth: number): void {
    checkExtent(depth, (this.values += from.size * 2 + 1));
    Map.prototype.forEach.call(from, (value, key) => {
      to.set(this.copy(key, depth + 1), this.copy(value, depth + 1));
    });
  }

  private fillSet(from: Set<unknown>, to: Set<unknown>, depth: number): void {
    checkExtent(depth, (this.values += from.size + 1));
    Set.prototype.forEach.call(from, (value) => to.add(this.copy(value, depth + 1)));
  }

  private countBytes({ byteLength }: { byteLength: number }): void {
    this.bytes += byteLength;
    if (this.bytes > limits.bytes) {
      throw new PastLimit(`holds more than ${limits.bytes / 2 ** 20} MiB of binary data`);
    }
  }

  private copyOf(original: object): object | undefined {
    const { met } = this;
    for (let index = 0; index < met.length; index += 2) {
      if (met[index] === original) return met[index + 1];
    }
    return this.metMany?.get(original);
  }

  private remember(original: object, copy: object): void {
    if (this.met.length < SHORT_LIST) this.met.push(original, copy);
    else (this.metMany ??= new Map()).set(original, copy);
  }
}
