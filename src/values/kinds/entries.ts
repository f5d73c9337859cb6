import { builtIn, lineageOf } from '../classes';
import { webKind } from '../web';

type Entry = [string, unknown];

const isHeaders = builtIn('Headers');
// Node draws a new one for each body that is a form.
const BOUNDARY = /(?<=; boundary=-+formdata-undici-)\d+$/;

function entriesOf(value: Iterable<Entry>): Entry[] {
  const entries = [...value];
  if (!isHeaders(lineageOf(value))) return entries;
  return entries.map(([name, text]) => [name, String(text).replace(BOUNDARY, '')]);
}

/** Headers, forms and query strings: their names and values, in order. */
export const entries = webKind<Iterable<Entry>>({
  names: ['Headers', 'FormData', 'URLSearchParams'],
  read: (value) => ({ entries: entriesOf(value) }),
  shown(content) {
    const listed = content.entries as Entry[];
    const byName = Object.fromEntries(listed);
    return Object.keys(byName).length === listed.length ? byName : listed;
  },
});
