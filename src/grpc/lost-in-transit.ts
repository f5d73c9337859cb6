// Codecs drop what they do not know and coerce what does not fit, in silence. In a response that
// gives an answer that the test never meant, and in a pattern a call that can never be made.

import { inspect, types } from 'node:util';
import type { Members } from '../foundation/builtins';
import { isArray, isReference, tagOf } from '../foundation/builtins';
import { messageOf } from '../remote/failures';
import type { Codec, Path } from './codec';
import { bytesOfField, isRecord, nested, roundTrip } from './codec';

const show = (value: unknown): string =>
  inspect(value, { breakLength: Infinity, depth: 1, maxStringLength: 80, maxArrayLength: 10 });

const nameOf = (path: Path): string =>
  path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`))
    .join('')
    .slice(1);

function isEmpty(value: unknown): boolean {
  return !value || ((isArray(value) || isRecord(value)) && Object.keys(value).length === 0);
}

/** Whether `key: name` is how proto-loader says which member of a oneof is set. */
function namesMember(codec: Codec, path: Path, name: unknown): boolean {
  if (typeof name !== 'string') return false;
  return [{}, 1, ''].some((value) => {
    try {
      const decoded = roundTrip(codec, nested(path.slice(0, -1), { [name]: value }));
      const at = (from: unknown, key: string | number): unknown =>
        (from as Members)[typeof key === 'number' ? 0 : key];
      return path.reduce(at, decoded) === name;
    } catch {
      return false;
    }
  });
}

function isEnumName(codec: Codec, path: Path, sent: string): boolean {
  const last = path.findLastIndex((key) => typeof key === 'string');
  const value = nested(path.slice(last + 1), sent);
  return (
    /^\D/.test(sent) &&
    bytesOfField(codec, path.slice(0, last), String(path[last]), value).length > 0
  );
}

/** Whether a value that has no fields arrives as itself, in the decoder's own notation. */
function isKept(codec: Codec, path: Path, sent: unknown, read: unknown): boolean {
  if (types.isUint8Array(sent)) return !isRecord(read);
  if (isReference(sent) && isReference(read)) return !isRecord(read) && !isArray(read);
  if (isRecord(sent) || isArray(sent)) return false;
  if (String(sent) === String(read)) return true;
  if (typeof read === 'number' && Math.fround(Number(sent)) === read) return true;
  if (typeof sent === 'number') return typeof read === 'string' && /^[A-Za-z_]/.test(read);
  if (typeof sent !== 'string') return false;
  if (typeof read === 'number') return Number.isInteger(read) && isEnumName(codec, path, sent);
  if (typeof read === 'string')
    return /^\d{4}-/.test(sent) && Date.parse(sent) === Date.parse(read);
  // Bytes can be written in base64.
  return types.isUint8Array(read) || isArray(read);
}

function findLoss(codec: Codec, path: Path, sent: unknown, read: unknown): string | undefined {
  if (sent === undefined || sent === null) return undefined;
  if (read === undefined || read === null) {
    if (isEmpty(sent) || namesMember(codec, path, sent)) return undefined;
    return `${nameOf(path)}: ${show(sent)} is dropped. Check the field's name and its value`;
  }
  const hasFields = isArray(sent)
    ? isArray(read)
    : tagOf(sent) === '[object Object]' && isRecord(read);
  if (!hasFields) {
    if (isKept(codec, path, sent, read)) return undefined;
    return `${path.length > 0 ? `${nameOf(path)}: ` : ''}${show(sent)} arrives as ${show(read)}`;
  }
  for (const [key, value] of Object.entries(sent)) {
    const inner = [...path, isArray(sent) ? Number(key) : key];
    const loss = findLoss(codec, inner, value, (read as Members)[key]);
    if (loss) return loss;
  }
  return undefined;
}

/** Why a value is no message at all, if it is none. A codec would take it for an empty one. */
export function notAMessage(codec: Codec, value: unknown): string | undefined {
  // A service with a codec of its own may send strings, or bytes.
  const isFit =
    codec.defaults === 'unknown'
      ? value !== undefined && value !== null
      : tagOf(value) === '[object Object]';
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
    const read = roundTrip(codec, message);
    return { read, fault: findLoss(codec, [], message, read) };
  } catch (error) {
    return { fault: messageOf(error) };
  }
}
