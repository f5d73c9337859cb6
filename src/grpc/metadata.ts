// Metadata travels as HTTP/2 headers, under the rules of Node and of nghttp2.

import type { InterceptingListener } from '@grpc/grpc-js';
import { Metadata, status } from '@grpc/grpc-js';
import { MockeryError } from '../remote/engine';
import { messageOf } from '../remote/failures';
import { NONE } from './deadline';
import type { MetadataInit } from './types';

const OF_CONNECTION = new Set(
  'connection http2-settings keep-alive proxy-connection transfer-encoding upgrade'.split(' '),
);

const SINGLE = new Set(
  `access-control-allow-credentials access-control-max-age access-control-request-method age
  authorization content-encoding content-language content-length content-location content-md5
  content-range date dnt etag expires from host if-match if-modified-since if-none-match if-range
  if-unmodified-since last-modified location max-forwards proxy-authorization range referer
  retry-after tk upgrade-insecure-requests x-content-type-options`.split(/\s+/),
);

/** grpc-js writes these itself, whatever the client's metadata holds. */
const TAKEN = new Set(
  'accept-encoding content-type grpc-accept-encoding grpc-encoding te user-agent'.split(' '),
);

/** A server takes 128 headers, and grpc-js adds nine to each call. */
const MOST_HEADERS = 119;

/** How a call ends whose headers break the protocol. */
export const PROTOCOL_ERROR: [status, string] = [
  status.INTERNAL,
  'Received RST_STREAM with code 1',
];

function headersOf(metadata: Metadata): [string, string[]][] {
  return Object.entries(metadata.toHttp2Headers()).map(([key, values]) => [
    key,
    [values].flat() as string[],
  ]);
}

/** Why Node would refuse to send this metadata, if it would. */
export function whyUnsendable(metadata: Metadata): string | undefined {
  for (const [key, { length }] of headersOf(metadata)) {
    if (OF_CONNECTION.has(key)) return `HTTP/1 Connection specific headers are forbidden: "${key}"`;
    if (length > 1 && SINGLE.has(key)) return `Header field "${key}" must only have a single value`;
  }
  return undefined;
}

/** What a server makes of a call's headers: the bytes that they promise, or the status that refuses them. */
export function checkHeaders(
  metadata: Metadata,
  deadline: number,
): { promised?: number; refusal?: [status, string] } {
  const sent = headersOf(metadata).filter(([key]) => !TAKEN.has(key));
  if (sent.length === 0) return {};
  if (sent.flatMap(([, values]) => values).length + (deadline === NONE ? 0 : 1) > MOST_HEADERS)
    return { refusal: [status.RESOURCE_EXHAUSTED, 'Bandwidth exhausted or memory limit exceeded'] };
  const read = received(metadata);
  const [length, timeout] = ['content-length', 'grpc-timeout'].map((key) =>
    read.get(key)[0]?.toString(),
  );
  const isMalformed = read.get('host')[0] === '' || (length !== undefined && !/^\d+$/.test(length));
  if (isMalformed) return { refusal: PROTOCOL_ERROR };
  if (timeout !== undefined && deadline === NONE && !/\d{1,8}\s*[HMSmun]/.test(timeout))
    return { refusal: [status.INTERNAL, `Invalid grpc-timeout value "${timeout}"`] };
  return length === undefined ? {} : { promised: Number(length) };
}

/** Metadata as the other side reads it: without padded values, and with those of a repeated key joined. */
function received(metadata: Metadata): Metadata {
  const headers = headersOf(metadata).flatMap(([key, sent]): [string, string | string[]][] => {
    const values = sent.filter(
      (value) => !(key === 'host' ? /[ "#/<>?\\^`{|}]/ : /^ | $/).test(value),
    );
    if (values.length === 0) return [];
    return [[key, key === 'set-cookie' ? values : values.join(key === 'cookie' ? '; ' : ', ')]];
  });
  return Metadata.fromHttp2Headers(Object.fromEntries(headers));
}

/** What a handler reads of a client's metadata. */
export function atServer(metadata: Metadata): Metadata {
  const read = received(metadata);
  for (const key of [...TAKEN, 'grpc-timeout']) read.remove(key);
  return read;
}

/** What a client reads of the headers or trailers that a handler gives. */
export function readMetadata(given: MetadataInit): Metadata {
  try {
    let metadata = given as Metadata;
    if (typeof given.toHttp2Headers !== 'function') {
      metadata = new Metadata();
      for (const [key, value] of Object.entries(given)) metadata.set(key, value as string);
    }
    const fault = whyUnsendable(metadata);
    if (fault) throw new Error(fault);
    return received(metadata);
  } catch (error) {
    throw new MockeryError(`This is not valid gRPC metadata: ${messageOf(error)}.`);
  }
}

/** Gives a client's listener the `Metadata` class of its own copy of grpc-js, which `sent` has. */
export function forCopy(sent: Metadata, listener: InterceptingListener): InterceptingListener {
  if (sent instanceof Metadata) return listener;
  const Own = (sent as object).constructor as typeof Metadata;
  const own = (metadata: Metadata): Metadata => {
    const copy = new Own();
    copy.merge(metadata);
    return copy;
  };
  return {
    onReceiveMetadata: (metadata) => listener.onReceiveMetadata(own(metadata)),
    onReceiveMessage: (message) => listener.onReceiveMessage(message),
    onReceiveStatus: (end) => listener.onReceiveStatus({ ...end, metadata: own(end.metadata) }),
  };
}
