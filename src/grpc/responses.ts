// Checks what a stub answers with, and reports a fault at the stub's line.

import { isArray, isReference, isThenable } from '../foundation/builtins';
import type { Outcome } from '../ledger/outcome';
import type { Site } from '../ledger/site';
import { MockeryError } from '../remote/engine';
import { stepsOf } from '../remote/outcomes';
import { isRecord } from './codec';
import type { Method } from './definition';
import { trySending } from './lost-in-transit';

/** The error for a response that cannot be sent. Its stack starts at the stub's line. */
export function unsendable(name: string, site: Site | undefined, fault: string): Error {
  const message = `${site?.name ?? name} cannot send this response: ${fault}.`;
  return new MockeryError(message, site && [site.at]);
}

/** Why a value is no stream of responses, if it is none. */
export function notAStream(value: unknown): string | undefined {
  return isReference(value) && (Symbol.iterator in value || Symbol.asyncIterator in value)
    ? undefined
    : 'it streams, so it takes an array or any other iterable of messages';
}

function faultOf({ response, responseStream }: Method, value: unknown): string | undefined {
  if (isThenable(value)) return undefined;
  if (!responseStream) return trySending(response, value).fault;
  // Any other iterable may be endless, or good for one pass.
  if (!isArray(value)) return notAStream(value);
  return value
    .map((message) => (isThenable(message) ? undefined : trySending(response, message).fault))
    .find(Boolean);
}

/** Throws if the method could never deliver this outcome. */
export function checkOutcome(method: Method, outcome: Outcome, site: Site): void {
  for (const step of stepsOf(outcome)) {
    if (step.kind === 'original') {
      throw new MockeryError(
        `${site.name} has no server behind it, so it has no original. Answer with .returns(...) or .does(...).`,
      );
    } else if (step.kind === 'returns' || step.kind === 'resolves') {
      const fault = faultOf(method, step.value);
      if (fault) throw unsendable(site.name, site, fault);
    } else if (step.kind !== 'does') {
      const { value } = step;
      if (isRecord(value) ? Number.isInteger(value.code) : isReference(value)) continue;
      throw new MockeryError(
        `${site.name} fails with an Error or a status, whose code is a number: ` +
          `.${step.kind}({ code: status.NOT_FOUND, details: 'no such user' }).`,
      );
    }
  }
}
