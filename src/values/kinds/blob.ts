import type { Buffer } from 'node:buffer';
import type { Members } from '../../foundation/builtins';
import { classNameOf, pick } from '../classes';
import { stateBehind, webKind } from '../web';
import { bytesOf, isBinary } from './binary';

const MOST_SHOWN = 1000;

/** A blob's bytes, if they can be had at once. jsdom's can. Node gives its own only in a promise. */
function bytesIn(value: Members): Buffer | undefined {
  const bytes = stateBehind(value, 'impl', '_buffer') ?? stateBehind(value, 'impl', '_bytes');
  return isBinary(bytes) ? bytesOf(bytes) : undefined;
}

/** Blobs and files, without the time at which a file was made. */
export const blob = webKind<Members>({
  names: ['Blob', 'File'],

  read: (value) => pick(value, 'name' in value ? ['name', 'type', 'size'] : ['type', 'size']),

  agrees(actual, expected, comparing) {
    if (expected.size === 0) return true;
    const [a, b] = [bytesIn(actual), bytesIn(expected)];
    if (a && b) return a.equals(b);
    return comparing.cannotTell(
      `The bytes of a ${classNameOf(actual)} can only be read asynchronously, and all else is equal.`,
      'Write same(blob) or partial({ size, type }), or capture() it and await its text().',
    );
  },

  shown(content, value) {
    const text = bytesIn(value)?.toString('utf8', 0, MOST_SHOWN);
    return text ? { ...content, text } : content;
  },
});
