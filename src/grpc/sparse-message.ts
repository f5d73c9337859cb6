import type { Members } from '../foundation/builtins';
import { hasOwn, isArray, keys } from '../foundation/builtins';
import type { Attempt, Comparison, Pattern as AnyPattern, Place } from '../patterns/pattern';
import { compile, Noted, Pattern } from '../remote/engine';
import type { Codec, Path } from './codec';
import { bytesOfField, isRecord } from './codec';

/**
 * The pattern of a message that proto-loader decodes. Two such messages can mean the same with
 * different keys: one names the member of a oneof, or holds a default that the other omits.
 */
export class SparseMessage extends Pattern {
  private readonly inner: AnyPattern;
  /** The listed fields that hold their default, which a client need not send. */
  private readonly defaults: Members = {};

  /** @param decoded The plain part of `fields`, as the server reads it. */
  constructor(
    private readonly codec: Codec,
    private readonly path: Path,
    private readonly fields: Members,
    decoded: Members,
    private readonly open: boolean,
  ) {
    super();
    this.inner = compile(new Noted(fields, undefined, open), 'exact');
    for (const [key, value] of Object.entries(decoded)) {
      if (this.isOmittable(value, bytesOfField(codec, path, key, value)))
        this.defaults[key] = value;
    }
  }

  // On the wire a default is the field's tag, and then only zeros.
  private isOmittable(value: unknown, bytes: Uint8Array): boolean {
    if (this.codec.defaults !== 'omitted' || isRecord(value) || isArray(value)) return false;
    const tagEnd = bytes.findIndex((byte) => byte < 0x80);
    return tagEnd >= 0 && bytes.subarray(tagEnd + 1).every((byte) => byte === 0);
  }

  /** The message without the unlisted keys that say nothing, and with the listed defaults. */
  private view(actual: unknown): unknown {
    if (!isRecord(actual)) return actual;
    const view = { ...this.defaults, ...actual };
    for (const key of this.open ? [] : keys(actual)) {
      if (hasOwn(this.fields, key)) continue;
      const bytes = bytesOfField(this.codec, this.path, key, actual[key]);
      if (bytes.length === 0 || this.isOmittable(actual[key], bytes)) delete view[key];
    }
    return view;
  }

  matches(actual: unknown, attempt: Attempt): boolean {
    return this.inner.matches(this.view(actual), attempt);
  }

  override compare(actual: unknown, place: Place, comparison: Comparison): void {
    this.inner.compare(this.view(actual), place, comparison);
  }

  equals(other: AnyPattern): boolean {
    return other instanceof SparseMessage && this.inner.equals(other.inner);
  }

  override covers(other: AnyPattern): boolean {
    return other instanceof SparseMessage && this.inner.covers(other.inner);
  }

  // A key that a matching call may lack is not fixed.
  override parts(): ReturnType<AnyPattern['parts']> {
    return this.inner
      .parts()
      .map(([key, part]) => [
        key !== undefined && hasOwn(this.defaults, key) ? undefined : key,
        part,
      ]);
  }

  shown(): unknown {
    return this.inner.shown();
  }
}
