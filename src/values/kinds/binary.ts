import { Buffer } from 'node:buffer';
import { types } from 'node:util';
import { getPrototypeOf, is, tagOf } from '../../foundation/builtins';
import { builtIn, classNameOf } from '../classes';
import type { Kind } from '../protocol';

type Binary = ArrayBufferLike | ArrayBufferView;

const MOST_SHOWN = 10;
const typedArrayPrototype = getPrototypeOf(Uint8Array.prototype) as Uint8Array;

/** Whether a value holds bytes. */
export function isBinary(value: unknown): value is Binary {
  return types.isAnyArrayBuffer(value) || types.isArrayBufferView(value);
}

/** A view of its bytes. */
export function bytesOf(value: Binary): Buffer {
  // A detached buffer is empty, and refuses a view.
  if (value.byteLength === 0) return Buffer.alloc(0);
  return ArrayBuffer.isView(value)
    ? Buffer.from(value.buffer, value.byteOffset, value.byteLength)
    : Buffer.from(value);
}

function sameBytes(a: Binary, b: Binary): boolean {
  if (tagOf(a) !== tagOf(b) || a.byteLength !== b.byteLength) return false;
  if (!tagOf(a).includes('Float')) return bytesOf(a).equals(bytesOf(b));
  // NaN has many encodings.
  return (a as Float64Array).every((float, index) => is(float, (b as Float64Array)[index]));
}

/** Typed arrays, Buffers, ArrayBuffers and DataViews. */
export const binary: Kind<Binary> = {
  recognises: builtIn('TypedArray', 'ArrayBuffer', 'SharedArrayBuffer', 'DataView'),

  data: {
    name: 'binary',
    confirms: (value) => types.isArrayBuffer(value) || types.isArrayBufferView(value),
    isIntact: sameBytes,
  },

  copy(from, copying, depth) {
    copying.count(0, depth);
    copying.countBytes(from.byteLength);
    if (types.isTypedArray(from)) return copying.link(from, typedArrayPrototype.slice.call(from));
    if (!ArrayBuffer.isView(from)) return copying.link(from, from.slice(0));
    const { buffer, byteOffset, byteLength } = from;
    return copying.link(from, new DataView(buffer.slice(byteOffset, byteOffset + byteLength)));
  },

  equals: (actual, expected, comparing) =>
    sameBytes((comparing.atCall(actual) as Binary | undefined) ?? actual, expected),

  print(value) {
    const items = types.isTypedArray(value) ? value : bytesOf(value);
    if (items.length <= MOST_SHOWN) return undefined;
    const first = items.subarray(0, MOST_SHOWN).join(', ');
    return `${classNameOf(value)} [${first}, … ${items.length - MOST_SHOWN} more]`;
  },
};
