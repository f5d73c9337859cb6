// Call credentials: the user's code that adds a token to each call.

import type { CallCredentials, ChannelCredentials, Metadata } from '@grpc/grpc-js';
import { status } from '@grpc/grpc-js';
import { messageOf } from '../remote/failures';

/** The codes that only a server may give. */
const RESERVED = [
  ...[status.OK, status.INVALID_ARGUMENT, status.NOT_FOUND, status.ALREADY_EXISTS],
  ...[status.FAILED_PRECONDITION, status.ABORTED, status.OUT_OF_RANGE, status.DATA_LOSS],
];

/** A call's own credentials, and those composed with its channel's, which grpc-js keeps private. */
export function combined(
  own: CallCredentials | undefined,
  channel: ChannelCredentials | undefined,
): CallCredentials | undefined {
  const composed = (channel as { callCredentials?: CallCredentials } | undefined)?.callCredentials;
  return own && composed ? own.compose(composed) : (own ?? composed);
}

/** Asks the credentials for the metadata of one call. */
export function metadataFrom(
  credentials: CallCredentials,
  address: string,
  path: string,
): Promise<Metadata> {
  const host = address.replace(/^.*\/|^dns:|:\d+$/g, '');
  return credentials.generateMetadata({
    method_name: path,
    service_url: `https://${host}/${path.split('/')[1]}`,
  });
}

/** The code and details of a call whose credentials failed. */
export function statusOfFailure(error: unknown): [status, string] {
  const given = (error as { code?: unknown } | undefined)?.code;
  const code: status = typeof given === 'number' ? given : status.UNKNOWN;
  const details = `Getting metadata from plugin failed with error: ${messageOf(error)}`;
  return RESERVED.includes(code)
    ? [status.INTERNAL, `Invalid status from control plane: ${code} ${status[code]} ${details}`]
    : [code, details];
}
