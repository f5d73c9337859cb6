import { Metadata } from '@grpc/grpc-js';
import { MockeryError } from '../remote/engine';
import { messageOf } from '../remote/failures';
import type { MetadataInit } from './types';

/** Metadata as the other side reads it. HTTP/2 joins the values of a repeated key. */
export function received(metadata: Metadata): Metadata {
  const headers = Object.entries(metadata.toHttp2Headers());
  return Metadata.fromHttp2Headers(
    Object.fromEntries(headers.map(([key, values]) => [key, [values].flat().join(', ')])),
  );
}

/** What a client reads of the headers or trailers that a handler gives. */
export function readMetadata(given: MetadataInit): Metadata {
  try {
    if (typeof given.toHttp2Headers === 'function') return received(given as Metadata);
    const metadata = new Metadata();
    for (const [key, value] of Object.entries(given)) metadata.set(key, value as string);
    return received(metadata);
  } catch (error) {
    throw new MockeryError(`This is not valid gRPC metadata: ${messageOf(error)}.`);
  }
}
