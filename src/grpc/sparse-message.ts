import type { Members } from '../foundation/builtins';
import { hasOwn } from '../foundation/builtins';
import type { Attempt, Comparison, Pattern as AnyPattern, Place } from '../patterns/pattern';
import { compile, Noted, Pattern } from '../remote/engine';
import { isRecord } from './codec';
import type { Shape } from './schema';

const isMatcher = (field: unknown): boolean =>
  field instanceof Noted
    ? isMatcher(field.value)
    : field instanceof Pattern && !(field instanceof SparseMessage);

/**
 * The pattern of a message that proto-loader decodes. Two such messages can mean the same with
 * different keys: one names the member of a oneof, or holds a default that the other omits.
 */
export class SparseMessage extends Pattern {
  private readonly inner: AnyPattern;
  /** The same, less the keys that make no difference to what it matches. */
  private readonly essence: AnyPattern;
  /** The listed fields that hold their default, which a client need not send. */
  private readonly defaults: Members;

  /** @param decoded The plain part of `fields`, as the server reads it. */
  constructor(
    private readonly shape: Shape,
    private readonly fields: Members,
    decoded: Members,
    private readonly open: boolean,
  ) {
    super();
    const pattern = (listed: Members): AnyPattern =>
      compile(new Noted(listed, undefined, open), 'exact');
    this.inner = pattern(fields);
    const parts = new Map(this.inner.parts());
    // A list or a map of nothing but matchers is decoded as an empty one.
    const isPlain = (key: string): boolean =>
      !isMatcher(fields[key]) && parts.get(key)?.parts().length === 0;
    this.defaults = Object.fromEntries(
      Object.entries(decoded).filter(([key, value]) => this.isDefault(key, value) && isPlain(key)),
    );
    const matters = ([key, value]: [string, unknown]): boolean =>
      open || (value !== undefined && !hasOwn(this.defaults, key));
    this.essence = pattern(Object.fromEntries(Object.entries(fields).filter(matters)));
  }

  private isDefault(key: string, value: unknown): boolean {
    return this.shape.field(key)?.saysNothing(value) === true;
  }

  /** The message without the unlisted keys that say nothing, and with the listed defaults. */
  private view(actual: unknown): unknown {
    if (!isRecord(actual)) return actual;
    const { defaults, fields, open, shape } = this;
    const saysMore = ([key, value]: [string, unknown]): boolean => {
      if (hasOwn(defaults, key)) return !this.isDefault(key, value);
      return open || hasOwn(fields, key) || !(shape.isOneof(key) || this.isDefault(key, value));
    };
    return { ...defaults, ...Object.fromEntries(Object.entries(actual).filter(saysMore)) };
  }

  matches(actual: unknown, attempt: Attempt): boolean {
    return this.inner.matches(this.view(actual), attempt);
  }

  override compare(actual: unknown, place: Place, comparison: Comparison): void {
    this.inner.compare(this.view(actual), place, comparison);
  }

  equals(other: AnyPattern): boolean {
    return other instanceof SparseMessage && this.essence.equals(other.essence);
  }

  override covers(other: AnyPattern): boolean {
    if (!(other instanceof SparseMessage)) return false;
    return this.inner.covers(other.inner) || this.essence.covers(other.essence);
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
