import type { Members } from '../../foundation/builtins';
import { pick } from '../classes';
import { webKind } from '../web';

// `href` holds them all, but an open pattern may ask for any of them as it was at the call.
const PARTS = [
  ...['href', 'origin', 'protocol', 'username', 'password'],
  ...['host', 'hostname', 'port', 'pathname', 'search', 'hash'],
];

/** URLs, by their text. */
export const url = webKind<Members>({
  names: ['URL'],
  read: (value) => pick(value, PARTS),
  shown: ({ href }) => href,
});
