import type { Metadata } from '@grpc/grpc-js';
import { status } from '@grpc/grpc-js';
import type { Members } from '../foundation/builtins';
import { isReference } from '../foundation/builtins';
import type { Step } from '../ledger/outcome';
import type { Owner } from '../ownership/owner';
import { failsTest } from '../remote/failures';
import { readMetadata } from './metadata';
import type { MetadataInit } from './types';

// A handler means to fail a call with a status. These are slips in it, and its assertions never ran.
const SLIPS: readonly unknown[] = ['TypeError', 'ReferenceError'];

/** Reads what a stub threw as grpc-js reads a handler's error. A slip or a failed check also fails `owner`. */
export function statusOfThrown(
  step: Step,
  thrown: unknown,
  owner: Owner,
): { code: status; details: string; trailers: Metadata | undefined } {
  const error: Members = isReference(thrown) ? thrown : { message: String(thrown) };
  const isSlip = SLIPS.includes(error.name);
  if (step.kind !== 'throws' && step.kind !== 'rejects' && (isSlip || failsTest(thrown)))
    owner.hold(thrown);
  let trailers: Metadata | undefined;
  try {
    if (error.metadata) trailers = readMetadata(error.metadata as MetadataInit);
  } catch (invalid) {
    owner.hold(invalid);
  }
  const hasCode = Number.isInteger(error.code);
  const details = hasCode && typeof error.details === 'string' ? error.details : error.message;
  return {
    code: hasCode ? (error.code as status) : status.UNKNOWN,
    details: typeof details === 'string' ? details : 'Unknown Error',
    trailers,
  };
}
