// Codecs drop what they do not know and coerce what does not fit, in silence. In a response that
// gives an answer that the test never meant, and in a pattern a call that can never be made.

import { inspect, types } from 'node:util';
import type { Members } from '../foundation/builtins';
import { isArray, isReference, tagOf } from '../foundation/builtins';
import { messageOf } from '../remote/failures';
import type { Codec } from './codec';
import { asBuffer, isMap, isRecord } from './codec';
import { arrivesPacked, entriesAsRead } from './entries-as-read';
import type { Field, Shape } from './schema';
import { shapeAsWritten } from './schema';

/** What the schema, if there is one, says of a value. */
type Known = Partial<Field> | undefined;

const show = (value: unknown): string =>
  inspect(value, { breakLength: Infinity, depth: 1, maxStringLength: 80, maxArrayLength: 10 });

const below = (name: string, key: string): string => (name ? `${name}.${key}` : key);

const dropped = (name: string, sent: unknown): string =>
  `${name}: ${show(sent)} is dropped. Check the field's name and its value`;

function isEmpty(value: unknown): boolean {
  return !value || ((isArray(value) || isRecord(value)) && Object.keys(value).length === 0);
}

function first<Item>(
  items: readonly Item[],
  find: (item: Item, index: number) => string | undefined,
): string | undefined {
  for (const [index, item] of items.entries()) {
    const found = find(item, index);
    if (found) return found;
  }
  return undefined;
}

/** Whether a key is no field, and names the type in an `Any` or the member of a oneof that is set. */
function isLabel(declared: Shape | undefined, message: object, key: string): boolean {
  const shape = shapeAsWritten(declared, message);
  if (key === '@type') return shape !== declared;
  const value = (message as Members)[key];
  return typeof value === 'string' && shape?.isOneof(key) === true && !!shape.field(value);
}

/** The number that a 64-bit integer's two halves make, in a `Long` or a copy of one. */
function integerOf(value: unknown): bigint | undefined {
  if (!isReference(value)) return undefined;
  const { low, high, unsigned } = value;
  if (!Number.isInteger(low) || !Number.isInteger(high)) return undefined;
  const bits = (BigInt((high as number) >>> 0) << 32n) | BigInt((low as number) >>> 0);
  return unsigned ? bits : BigInt.asIntN(64, bits);
}

const isBytes = (value: unknown): boolean =>
  types.isUint8Array(value) || (isArray(value) && value.every(Number.isInteger));

/** Whether a value that has no fields arrives as itself, in the decoder's own notation. */
function isKept(known: Known, written: unknown, decoded: unknown): boolean {
  const [sent, read] = [written, decoded].map((value) => integerOf(value) ?? value);
  // Bytes can be written, and read, in base64.
  if (known?.isBytes && typeof sent === 'string') return true;
  if (isBytes(sent)) return isBytes(read) || known?.isBytes || (!known && !isArray(sent));
  if (isReference(sent) && isReference(read)) return !isRecord(read) && !isArray(read);
  if (isRecord(sent) || isArray(sent)) return false;
  if (String(sent) === String(read)) return true;
  if (typeof read === 'number' && [Number(sent), Math.fround(Number(sent))].includes(read))
    return true;
  if (typeof sent === 'number' && typeof read === 'bigint') return sent === Number(read);
  if (typeof sent === 'number' && typeof read === 'string')
    return /^[A-Za-z_]/.test(read) || sent === Number(read);
  if (typeof sent !== 'string') return false;
  if (known?.enumNames?.includes(sent)) return true;
  return typeof read === 'string' && /^\d{4}-/.test(sent) && Date.parse(sent) === Date.parse(read);
}

/** What an `Any` loses. It arrives as bytes, so only the schema can tell. */
function findUnknown(known: Known, name: string, sent: unknown): string | undefined {
  if (isArray(sent)) return first(sent, (each, at) => findUnknown(known, `${name}[${at}]`, each));
  const shape = isRecord(sent) ? shapeAsWritten(known?.shape, sent) : undefined;
  if (!shape) return undefined;
  return first(Object.entries(sent as Members), ([key, value]) => {
    const field = shape.field(key);
    if (field) return findUnknown(field, below(name, key), value);
    const isNoField = isLabel(known?.shape, sent as Members, key);
    return isNoField || isEmpty(value) ? undefined : dropped(below(name, key), value);
  });
}

function findLoss(known: Known, name: string, sent: unknown, read: unknown): string | undefined {
  if (sent === undefined || sent === null) return undefined;
  if (read === undefined || read === null) return isEmpty(sent) ? undefined : dropped(name, sent);
  if (isArray(sent) && isArray(read))
    return first(sent, (each, at) => findLoss(known, `${name}[${at}]`, each, read[at]));
  if (isMap(sent) && isMap(read)) {
    const values = [...read.values()];
    return first([...sent], ([key, each], at) =>
      findLoss(undefined, below(name, String(key)), each, values[at]),
    );
  }
  if (tagOf(sent) !== '[object Object]' || !isRecord(read)) {
    if (isKept(known, sent, read)) return undefined;
    return `${name && `${name}: `}${show(sent)} arrives as ${show(read)}`;
  }
  if (arrivesPacked(sent, read)) return findUnknown(known, name, sent);
  const shape = shapeAsWritten(known?.shape, sent);
  return first(entriesAsRead(shape, sent, read), ({ key, value, read }) =>
    isLabel(known?.shape, sent, key)
      ? undefined
      : findLoss(shape?.field(key), below(name, key), value, read),
  );
}

/** Why a value is no message at all, if it is none. A codec would take it for an empty one. */
export function notAMessage(codec: Codec, value: unknown): string | undefined {
  // A service with a codec of its own may send strings, or bytes.
  const isFit = codec.isPlain
    ? tagOf(value) === '[object Object]'
    : value !== undefined && value !== null;
  return isFit ? undefined : `${show(value)} is not a message`;
}

/** Sends a message through the codec. Gives what arrives, or else why it does not arrive whole. */
export function trySending(
  codec: Codec,
  message: unknown,
): { read?: unknown; fault?: string | undefined } {
  const fault = notAMessage(codec, message);
  if (fault) return { fault };
  try {
    const read = codec.decode(asBuffer(codec.encode(message)));
    return { read, fault: findLoss({ shape: codec.shape?.() }, '', message, read) };
  } catch (error) {
    return { fault: messageOf(error) };
  }
}
