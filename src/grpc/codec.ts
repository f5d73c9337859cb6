import { Buffer } from 'node:buffer';
import type { Members } from '../foundation/builtins';
import { isReference } from '../foundation/builtins';
import { kindOf } from '../values/kind';

/**
 * What a decoded message holds for a field that was not sent. Generated code has `declared` every
 * field. proto-loader has `filled` the plain ones in under `defaults: true`, and else `omitted` them.
 * It is `unknown` where messages are not plain objects, or the encoding is not protobuf.
 */
export type Defaults = 'declared' | 'filled' | 'omitted' | 'unknown';

/** The service's own encoding of one type of message. */
export interface Codec {
  /** Takes a message with any of its fields left out. */
  readonly encode: (message: unknown) => Uint8Array;
  readonly decode: (bytes: Buffer) => unknown;
  readonly defaults: Defaults;
}

/** The keys that lead to a nested message. A number stands for any element of a list. */
export type Path = readonly (string | number)[];

/** Whether a value is a plain object: a message or a map. */
export function isRecord(value: unknown): value is Members {
  return isReference(value) && typeof value === 'object' && kindOf(value) === 'object';
}

/** A Buffer over the same bytes, which is what grpc-js and its decoders expect. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes)
    ? bytes
    : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The message that `bytes` decode to, if they are a plain one. */
export function blankOf(
  decode: Codec['decode'],
  bytes: Buffer = Buffer.alloc(0),
): Members | undefined {
  try {
    const message = decode(bytes);
    return isRecord(message) ? message : undefined;
  } catch {
    // A required field is missing, or the encoding is not protobuf.
    return undefined;
  }
}

/** A message as the other side reads it. */
export function roundTrip(codec: Codec, message: unknown): unknown {
  return codec.decode(asBuffer(codec.encode(message)));
}

/** The message that holds nothing but `value`, at `path`. */
export function nested(path: Path, value: unknown): unknown {
  return path.reduceRight<unknown>(
    (inner, key) => (typeof key === 'number' ? [inner] : { [key]: inner }),
    value,
  );
}

/** What a field adds to the encoding of an empty message. proto-loader writes it last. */
export function bytesOfField(codec: Codec, path: Path, key: string, value: unknown): Uint8Array {
  const { length } = codec.encode(nested(path, {}));
  return codec.encode(nested(path, { [key]: value })).subarray(length);
}
