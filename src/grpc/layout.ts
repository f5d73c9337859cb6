// ts-proto's encoders need every field, and its grpc-js output does not lead to `fromPartial`.
// Its decoders do know the defaults: they give them for an empty message, nested ones included.

import type { Members } from '../foundation/builtins';
import { hasOwn, isArray } from '../foundation/builtins';
import type { Codec } from './codec';
import { blankOf, isMap, isRecord } from './codec';

const MOST_FIELD_NUMBER = 2047;
const MAP_VALUE = 2;

function varint(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...varint(value >>> 7)];
}

/** The encoding of a field that holds a message. */
function field(number: number, bytes: Buffer): Buffer {
  return Buffer.from([...varint(number * 8 + 2), ...varint(bytes.length), ...bytes]);
}

/** A `Struct` whose one entry is `'?': true`. */
const STRUCT = field(
  1,
  Buffer.concat([field(1, Buffer.from('?')), field(MAP_VALUE, Buffer.from([0x20, 1]))]),
);

/** One way for a field to hold messages. */
interface Holder {
  /** The field's content on the wire, for one message. */
  wrap(bytes: Buffer): Buffer;
  /** Changes each message in the field's value. */
  map(value: never, change: (message: unknown) => unknown): unknown;
}

const same = (bytes: Buffer): Buffer => bytes;
const one: Holder = { wrap: same, map: (value, change) => change(value) };
const list: Holder = { wrap: same, map: (value: unknown[], change) => value.map(change) };
const map: Holder = {
  wrap: (bytes) => field(MAP_VALUE, bytes),
  map: (value: Members, change) =>
    Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, change(entry)])),
};
const keyed: Holder = {
  wrap: (bytes) => map.wrap(bytes),
  map: (value: Map<unknown, unknown>, change) =>
    new Map([...value].map(([key, entry]) => [key, change(entry)])),
};
const union: Holder = {
  wrap: same,
  map(value: Members, change) {
    const key = 'value' in value ? 'value' : String(value.$case);
    return { ...value, [key]: change(value[key]) };
  },
};

const caseOf = (value: unknown): unknown => (isRecord(value) ? value.$case : undefined);

/** The defaults of one type of message. */
export class Layout {
  private readonly blank: Members | undefined;
  private isStruct: boolean | undefined = undefined;
  private readonly inner = new Map<string, Layout | undefined>();

  constructor(private readonly decode: Codec['decode']) {
    this.blank = blankOf(decode);
  }

  /** The message, with a default for each field that it leaves out, at every depth. */
  complete(message: unknown): unknown {
    const { blank } = this;
    if (!blank || !isRecord(message)) return message;
    // It is plain JSON, which has no defaults, and whose keys are not worth a search each.
    if ((this.isStruct ??= blankOf(this.decode, STRUCT)?.['?'] === true)) return message;
    const whole = new Map(Object.entries(blank));
    for (const [key, value] of Object.entries(message)) {
      if (value === undefined) continue;
      const holder = this.holderOf(key, value);
      const layout = holder && this.layoutIn(key, holder, caseOf(value));
      whole.set(key, layout ? holder.map(value as never, (each) => layout.complete(each)) : value);
    }
    return Object.fromEntries(whole);
  }

  private holderOf(key: string, value: unknown): Holder | undefined {
    if (isArray(value)) return value.some(isRecord) ? list : undefined;
    if (isMap(value)) return [...value.values()].some(isRecord) ? keyed : undefined;
    if (!isRecord(value)) return undefined;
    if (hasOwn(this.blank ?? {}, key) && isRecord(this.blank?.[key]))
      return Object.values(value).some(isRecord) ? map : undefined;
    return caseOf(value) === undefined ? one : union;
  }

  // The field's number is not published either, so each is tried until one fills the field.
  private layoutIn(key: string, holder: Holder, $case: unknown): Layout | undefined {
    const id = `${key} ${String($case)} ${holder === list}`;
    if (this.inner.has(id)) return this.inner.get(id);
    let found: Layout | undefined;
    for (let number = 1; number <= MOST_FIELD_NUMBER && !found; number++) {
      const layout = new Layout((bytes) => {
        const value = blankOf(this.decode, field(number, holder.wrap(bytes)))?.[key];
        let message: unknown;
        if (value && caseOf(value) === $case)
          holder.map(value as never, (each) => (message = each));
        return message;
      });
      if (layout.blank) found = layout;
    }
    this.inner.set(id, found);
    return found;
  }
}
