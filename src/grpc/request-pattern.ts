// Reads a written request as the server would: its plain values go through the codec, which puts
// them in the decoder's notation and adds the defaults. Its matchers are put back afterwards.

import type { Members } from '../foundation/builtins';
import { isArray, isReference } from '../foundation/builtins';
import type { Site } from '../ledger/site';
import { any, MockeryError, Noted, Pattern, rest } from '../remote/engine';
import { compileRemote, unfold } from '../remote/patterns';
import type { Codec, Path } from './codec';
import { isRecord } from './codec';
import type { Method } from './definition';
import { trySending } from './lost-in-transit';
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

/** The written value without its matchers. */
function plainPart(written: unknown): unknown {
  const value = bare(written);
  if (isArray(value)) return value.filter((item) => !isMatcher(item)).map(plainPart);
  if (!isRecord(value)) return value;
  const fields = Object.entries(value).filter(([, field]) => !isMatcher(field));
  return Object.fromEntries(fields.map(([key, field]) => [key, plainPart(field)]));
}

/** What was `read` of the plain part, with the matchers back in their places. */
function merge(codec: Codec, path: Path, written: unknown, read: unknown, open = false): unknown {
  if (isMatcher(written)) return written;
  if (written instanceof Noted) {
    const value = merge(codec, path, written.value, read, open || written.open);
    if (!(value instanceof SparseMessage)) return new Noted(value, written.name, written.open);
    value.pinnedAs ??= written.name;
    return value;
  }
  if (isArray(written) && written.length > 0) {
    let index = 0;
    const next = (item: unknown): unknown =>
      merge(codec, [...path, 0], item, (read as unknown[] | undefined)?.[index++]);
    return written.map((item: unknown) => (isMatcher(item) ? item : next(item)));
  }
  const hasMatchers = isRecord(written) && (open || Object.values(written).some(isMatcher));
  if (!isRecord(read) && !hasMatchers) {
    // What names a oneof's member is read only when the member is there.
    return read === undefined && typeof written === 'string' && written ? written : read;
  }

  const decoded = isRecord(read) ? read : {};
  const fields: Members = open ? {} : { ...decoded };
  for (const [key, field] of Object.entries(written ?? {}))
    fields[key] = merge(codec, [...path, key], field, decoded[key]);
  const isSparse = codec.defaults === 'filled' || codec.defaults === 'omitted';
  return isSparse ? new SparseMessage(codec, path, fields, decoded, open) : fields;
}

function readMessage(codec: Codec, written: unknown, site: Site): unknown {
  if (isMatcher(written)) return written;
  const { read, fault } = trySending(codec, plainPart(written));
  if (fault === undefined) return merge(codec, [], written, read);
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
