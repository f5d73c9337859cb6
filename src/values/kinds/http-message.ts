import { Buffer } from 'node:buffer';
import type { Members } from '../../foundation/builtins';
import { isReference } from '../../foundation/builtins';
import { builtIn, classNameOf, lineageOf, pick } from '../classes';
import { stateBehind, webKind } from '../web';
import { bytesOf, isBinary } from './binary';

const REQUEST = [
  ...['method', 'url', 'headers', 'cache', 'credentials', 'integrity', 'keepalive', 'mode'],
  ...['redirect', 'referrer', 'referrerPolicy'],
];
const RESPONSE = ['status', 'statusText', 'headers', 'url', 'type', 'redirected'];
const SHOWN = ['method', 'url', 'status', 'statusText', 'headers'];

const isReadable = builtIn('Blob', 'File', 'FormData');

/** What the body was made from, where that can still be had, or else its stream. Null if it has none. */
function bodyOf(message: Members): unknown {
  const body = stateBehind(message, 'state', 'body');
  return (isReference(body) ? body.source : undefined) ?? message.body ?? null;
}

function bytesIn(body: unknown): Buffer | undefined {
  if (typeof body === 'string') return Buffer.from(body);
  return isBinary(body) ? bytesOf(body) : undefined;
}

const hasContent = (body: unknown): boolean => isReference(body) && isReadable(lineageOf(body));

/** Requests and responses. A comparison never uses a body up. */
export const httpMessage = webKind<Members>({
  names: ['Request', 'Response'],

  read: (value) => pick(value, 'method' in value ? REQUEST : RESPONSE),

  agrees(actual, expected, comparing) {
    const [a, b] = [bodyOf(actual), bodyOf(expected)];
    if (a === b || a === null || b === null) return a === b;
    const [mine, theirs] = [bytesIn(a), bytesIn(b)];
    if (mine && theirs) return mine.equals(theirs);
    if (hasContent(a) && hasContent(b)) return comparing.equal(a, b);
    return comparing.cannotTell(
      `The body of a ${classNameOf(actual)} can only be read asynchronously, and all else is equal.`,
      'Match its other parts with partial(...), or capture() it and await its text().',
    );
  },

  shown(content, value) {
    const body = bodyOf(value);
    const listed = SHOWN.filter((key) => content[key] !== undefined && content[key] !== '');
    return { ...pick(content, listed), ...(body !== null && { body }) };
  },
});
