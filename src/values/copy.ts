import { isReference } from '../foundation/builtins';
import { limits } from '../foundation/limits';
import { dataKindFor } from './kind';
import { array } from './kinds/array';
import { object } from './kinds/object';
import { Origin } from './origin';
import type { Copying } from './protocol';
import { Uncopied } from './uncopied';

/** Thrown when a value is past a limit. `limit` completes the sentence "It ...". */
export class PastLimit extends Error {
  constructor(readonly limit: string) {
    super(limit);
  }
}

/** Why a copy failed. It completes the sentence "It ...". */
export function limitOf(error: unknown): string {
  return error instanceof PastLimit ? error.limit : `could not be copied (${String(error)})`;
}

/** Throws `PastLimit` if a walk has gone too deep or met too many values. */
export function checkExtent(depth: number, values: number): void {
  if (depth > limits.depth) throw new PastLimit(`is nested more than ${limits.depth} levels deep`);
  if (values > limits.values) throw new PastLimit(`holds more than ${limits.values} values`);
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
const NO_ROOM = new PastLimit('is past the room for instances inside instances');

/** An estimate of the memory that copies of so many values and objects take. */
export function weightOf(values: number, objects: number): number {
  return values * BYTES_PER_VALUE + objects * BYTES_PER_OBJECT;
}

/** Copies plain data as it is now, sharing and cycles included, and runs no code of the user's. */
export class Copier implements Copying {
  isSimple = true;
  /** The instances that it has met, which its copies hold by reference. */
  instances: object[] | undefined = undefined;
  private values = 0;
  private objects = 0;
  private binary = 0;
  private mostWeight: number | undefined = undefined;
  // Searching a short list beats making a Map.
  private few: Copied | undefined = undefined;
  private many: Map<object, object> | undefined = undefined;

  /** An estimate of the memory that its copies take. */
  get weight(): number {
    return this.binary + weightOf(this.values, this.objects);
  }

  copy(value: unknown, depth = 1): unknown {
    if (!isReference(value)) return value;
    const kind = typeof value === 'function' ? undefined : dataKindFor(value);
    if (kind !== object && kind !== array) this.isSimple = false;
    if (kind?.copy) return this.copyOf(value) ?? kind.copy(value, this, depth);
    if (typeof value !== 'function') (this.instances ??= []).push(value);
    return value;
  }

  field(value: unknown): unknown {
    try {
      return this.copy(value, 2);
    } catch (error) {
      if (this.mostWeight !== undefined) throw error;
      this.forget();
      return new Uncopied(value as object, limitOf(error));
    }
  }

  /** From here on it takes only so many more bytes, and a field that does not fit is an error. */
  allowOnly(bytes: number): void {
    this.mostWeight = this.weight + bytes;
  }

  /** Drops the copies that it could share. After a failure, some are half made. */
  forget(): void {
    this.few = this.many = undefined;
  }

  // What is refused here is not counted: it was never copied.
  count(values: number, depth: number): void {
    checkExtent(depth, this.values + values);
    if (this.mostWeight !== undefined && this.weight + values * BYTES_PER_VALUE > this.mostWeight)
      throw NO_ROOM;
    this.values += values;
  }

  countBytes(bytes: number): void {
    if (this.binary + bytes > limits.bytes) {
      throw new PastLimit(`holds more than ${limits.bytes / 2 ** 20} MiB of binary data`);
    }
    if (this.mostWeight !== undefined && this.weight + bytes > this.mostWeight) throw NO_ROOM;
    this.binary += bytes;
  }

  link<Copy extends object>(original: object, copy: Copy): Copy {
    new Origin(copy, Origin.of(original) as object);
    if (this.objects++ < FEW) this.few = { original, copy, earlier: this.few };
    else (this.many ??= new Map()).set(original, copy);
    return copy;
  }

  private copyOf(original: object): object | undefined {
    for (let at = this.few; at; at = at.earlier) if (at.original === original) return at.copy;
    return this.many?.get(original);
  }
}
