import { Buffer } from 'node:buffer';
import type { Members } from '../foundation/builtins';
import { isReference } from '../foundation/builtins';
import { kindOf } from '../values/kind';
import type { Shape } from './schema';

/** The service's own encoding of one type of message. */
export interface Codec {
  /** Takes a message with any of its fields left out. */
  readonly encode: (message: unknown) => Uint8Array;
  readonly decode: (bytes: Buffer) => unknown;
  /** False where messages are a class's instances, or the encoding is not protobuf. */
  readonly isPlain: boolean;
  /** For proto-loader, whose messages may leave out or add keys that say nothing. */
  readonly shape?: () => Shape | undefined;
}

/** Whether a value is a plain object: a message or a map. */
export function isRecord(value: unknown): value is Members {
  return isReference(value) && typeof value === 'object' && kindOf(value) === 'object';
}

/** Whether a value is a `Map`, as ts-proto has for keys that no object can hold. */
export function isMap(value: unknown): value is Map<unknown, unknown> {
  return isReference(value) && kindOf(value) === 'map';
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
