// Reads a written request as the server would: its plain values go through the codec, which puts
// them in the decoder's notation and adds the defaults. Its matchers are put back afterwards.

import type { Members } from '../foundation/builtins';
import { hasOwn, isArray, isReference } from '../foundation/builtins';
import type { Site } from '../ledger/site';
import { any, MockeryError, Noted, Pattern, rest } from '../remote/engine';
import { compileRemote, unfold } from '../remote/patterns';
import type { Codec } from './codec';
import { isMap, isRecord } from './codec';
import type { Method } from './definition';
import { EncodedMessage, isGoogleMessage } from './encoded-message';
import { arrivesPacked, entriesAsRead } from './entries-as-read';
import { trySending } from './lost-in-transit';
import type { Shape } from './schema';
import { shapeAsWritten } from './schema';
import { SparseMessage } from './sparse-message';

const bare = (written: unknown): unknown =>
  written instanceof Noted ? bare(written.value) : written;

function isMatcher(written: unknown): boolean {
  const value = bare(written);
  if (!isReference(value)) return false;
  if (typeof value === 'function' || value instanceof Pattern) return true;
  // ts-proto's oneof cannot be encoded without its member.
  return (
    '$case' in value && (Object.keys(value).length < 2 || Object.values(value).some(isMatcher))
  );
}

/** Whether a value matches more than itself. */
function isLoose(written: unknown): boolean {
  if (isMatcher(written) || (written instanceof Noted && written.open)) return true;
  const value = bare(written);
  if (value !== written) return isLoose(value);
  if (isMap(value)) return [...value.values()].some(isLoose);
  return (isArray(value) || isRecord(value)) && Object.values(value).some(isLoose);
}

/** The written value without its matchers. */
function plainPart(written: unknown): unknown {
  const value = bare(written);
  if (isArray(value)) return value.filter((item) => !isMatcher(item)).map(plainPart);
  if (isMap(value)) return new Map(plainEntries([...value]));
  return isRecord(value) ? Object.fromEntries(plainEntries(Object.entries(value))) : value;
}

const plainEntries = <Key>(entries: [Key, unknown][]): [Key, unknown][] =>
  entries.filter(([, value]) => !isMatcher(value)).map(([key, value]) => [key, plainPart(value)]);

/** What was `read` of the plain part, with the matchers back in their places. */
function merge(shape: Shape | undefined, written: unknown, read: unknown, open = false): unknown {
  if (isMatcher(written)) return written;
  if (written instanceof Noted) {
    const value = merge(shape, written.value, read, open || written.open);
    if (!(value instanceof Pattern)) return new Noted(value, written.name, written.open);
    value.pinnedAs ??= written.name;
    return value;
  }
  if (isGoogleMessage(read)) return new EncodedMessage(read);
  if (isArray(written) && written.length > 0 && (isArray(read) || read === undefined)) {
    let index = 0;
    return written.map((item: unknown) =>
      isMatcher(item) ? item : merge(shape, item, read?.[index++]),
    );
  }
  if (isMap(written) && isMap(read)) {
    const decoded = read.entries();
    return new Map(
      [...written].map(([key, value]) => {
        if (isMatcher(value)) return [key, value];
        const [readKey, readValue] = decoded.next().value ?? [key];
        return [readKey, merge(undefined, value, readValue)];
      }),
    );
  }
  const hasMatchers = isRecord(written) && (open || Object.values(written).some(isMatcher));
  if (!isRecord(read) && (!hasMatchers || isReference(read))) {
    // What names a oneof's member is read only when the member is there.
    return read === undefined && typeof written === 'string' && written ? written : read;
  }
  return mergeFields(shape, Object(written) as Members, isRecord(read) ? read : {}, open);
}

/** A matcher never goes through the codec, which would have shown that its field does not exist. */
function checkNames(shape: Shape, written: Members, read: Members): void {
  for (const [key, value] of Object.entries(written)) {
    if (!isMatcher(value) || hasOwn(read, key) || shape.field(key) || shape.isOneof(key)) continue;
    throw new MockeryError(
      `No call can have this request: ${key} is no field of its message. Check the field's name.`,
    );
  }
}

function mergeFields(
  declared: Shape | undefined,
  written: Members,
  read: Members,
  open: boolean,
): unknown {
  if (arrivesPacked(written, read)) {
    if (!open && !isLoose(written)) return read;
    throw new MockeryError(
      'An Any arrives as bytes, so it cannot be matched in part. Write all of it, or load the ' +
        'service with { json: true }, which unpacks it.',
    );
  }
  const shape = shapeAsWritten(declared, read);
  if (shape && !hasOwn(written, '@type')) checkNames(shape, written, read);
  const listed = new Map(open ? [] : Object.entries(read));
  for (const { key, value, readKey, read: decoded } of entriesAsRead(shape, written, read))
    listed.set(readKey, merge(shape?.field(key)?.shape, value, decoded));
  const fields = Object.fromEntries(listed);
  return shape ? new SparseMessage(shape, fields, read, open) : fields;
}

function readMessage(codec: Codec, written: unknown, site: Site): unknown {
  if (isMatcher(written)) return written;
  const { read, fault } = trySending(codec, plainPart(written));
  if (fault === undefined) return merge(codec.shape?.(), written, read);
  throw new MockeryError(`No call of ${site.name} can have this request: ${fault}.`);
}

/** Turns the arguments of a written call into those of its pattern. */
export function readRequest(method: Method, args: readonly unknown[], site: Site): unknown[] {
  const { name } = site;
  if (args.length === 0 || args.slice(1).some((arg) => arg !== rest)) {
    throw new MockeryError(
      `${name} is written with one argument, its request, as in ${name}(any). ` +
        'To check metadata, read it in .does((request, { metadata }) => ...).',
    );
  }
  const compiled = compileRemote(args[0], site);
  const written = compiled instanceof Pattern ? unfold(compiled) : compiled;
  if (!method.requestStream) return [readMessage(method.request, written, site)];

  const messages = bare(written);
  if (method.responseStream) {
    if (messages === any || messages === rest) return [written];
    throw new MockeryError(
      `${name} streams both ways, so it is matched when it opens, before any request has come. ` +
        `Write ${name}(any), and read the requests in .does(async function* (requests) { ... }).`,
    );
  }
  if (isMatcher(written)) return [written];
  if (isArray(messages)) return [messages.map((each) => readMessage(method.request, each, site))];
  throw new MockeryError(
    `${name} takes a stream of requests, which is matched as an array. Write ${name}([first, second]).`,
  );
}
