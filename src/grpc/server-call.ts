import type { Readable } from 'node:stream';
import { Metadata, status } from '@grpc/grpc-js';
import type { Members } from '../foundation/builtins';
import { isReference, isThenable } from '../foundation/builtins';
import type { Target } from '../ledger/target';
import type { Owner } from '../ownership/owner';
import { decide, perform, stubsOf, UnexpectedCallError } from '../remote/engine';
import { failsTest, messageOf } from '../remote/failures';
import { later } from '../remote/later';
import type { Answer } from '../dispatch/perform';
import { asBuffer } from './codec';
import type { Delivery } from './delivery';
import { tooLarge } from './delivery';
import { notAMessage } from './lost-in-transit';
import { readMetadata, received } from './metadata';
import { Requests } from './requests';
import { notAStream, unsendable } from './responses';
import type { Endpoint } from './service';
import { endpoints } from './service';
import type { CallContext, MetadataInit } from './types';

/** A call, as it reaches the server. */
interface Arrival {
  readonly owner: Owner;
  readonly path: string;
  readonly metadata: Metadata;
  readonly deadline: number;
  /** The most bytes in one request. */
  readonly limit: number;
}

// A handler means to fail a call with a status. These are slips in it, and its assertions never ran.
const SLIPS: readonly unknown[] = ['TypeError', 'ReferenceError'];
const GRPC_FRAME =
  /\n +at .*[\\/](?:@grpc[\\/]grpc-js|nice-grpc|abort-controller-x)[\\/].*|\n +at .*[( ]node:.*/g;

const spent = new WeakSet<object>();

/** Whether a call is refused whatever its requests turn out to be. */
function isHopeless(owner: Owner, target: Target): boolean {
  const pages = owner.ledger.pagesOf(target);
  if (pages.some((page) => page.forbidden.some(({ pattern }) => pattern.matchesAll))) return true;
  return stubsOf(pages).length === 0 && pages.every((page) => page.expectations.length === 0);
}

/** The server's end of one call: it decodes the requests, asks the engine, and sends the answer. */
export class ServerCall {
  isOpen = true;
  private readonly endpoint: Endpoint | undefined;
  private readonly requests: unknown[] = [];
  private feed: Readable | undefined = undefined;
  private trailers: Metadata | undefined = undefined;
  private controller: AbortController | undefined = undefined;
  private isCancelled = false;

  constructor(
    private readonly arrival: Arrival,
    private readonly delivery: Delivery,
  ) {
    const endpoint = (this.endpoint = endpoints.get(arrival.path));
    if (!endpoint) {
      const error = new UnexpectedCallError(
        `${arrival.path} was called, but its service has no mock. ` +
          'Make one with mockService(...), and add a stub for this call with given(...).',
      );
      arrival.owner.hold(error);
      this.refuse(error);
    } else if (endpoint.method.requestStream && endpoint.method.responseStream) {
      const [requests, feed] = Requests.open();
      this.feed = feed;
      this.answer(endpoint, requests);
    } else if (endpoint.method.requestStream && isHopeless(arrival.owner, endpoint.target)) {
      // Such a stream may never end, and must fail the test all the same.
      this.answer(endpoint, []);
    }
  }

  receive(bytes: Buffer): void {
    const { limit } = this.arrival;
    if (!this.isOpen) return;
    if (bytes.length > limit)
      return this.end(status.RESOURCE_EXHAUSTED, tooLarge(bytes.length, limit));
    let request: unknown;
    try {
      request = this.endpoint?.method.request.decode(asBuffer(bytes));
    } catch {
      return this.end(status.INTERNAL, 'Error deserializing request');
    }
    (this.feed ?? this.requests).push(request);
  }

  receiveEnd(): void {
    const { endpoint, requests } = this;
    if (!this.isOpen || !endpoint) return;
    if (this.feed) this.feed.push(null);
    else this.answer(endpoint, endpoint.method.requestStream ? requests : requests[0]);
  }

  /** The client is gone. */
  cancel(): void {
    this.isCancelled = true;
    this.close();
    this.controller?.abort();
  }

  // The call is decided at once, so that an assertion on the next line of the test sees it.
  private answer(endpoint: Endpoint, request: unknown): void {
    let step: Answer;
    try {
      step = decide(endpoint.target, undefined, [request], false) as Answer;
    } catch (error) {
      return this.refuse(error as Error);
    }
    later(() => {
      if (!this.isOpen) return;
      const respond = (value: unknown): unknown =>
        endpoint.method.responseStream
          ? this.stream(endpoint, step, value).catch((error) => this.fail(step, error))
          : this.send(endpoint, step, value) && this.end(status.OK, 'OK');
      try {
        const value = this.outcome(endpoint, step, request);
        if (isThenable(value)) value.then(respond, (error) => this.fail(step, error));
        else respond(value);
      } catch (error) {
        this.fail(step, error);
      }
    });
  }

  private outcome({ method }: Endpoint, step: Answer, request: unknown): unknown {
    if (step.kind === 'does') return perform(step, undefined, [request, this.context()]);
    // With no outcome chosen, the answer is an empty message or an empty stream.
    return (
      perform(step, undefined, []) ??
      (method.responseStream ? [] : method.response.decode(Buffer.alloc(0)))
    );
  }

  private context(): CallContext {
    const { metadata, deadline } = this.arrival;
    // Both are slow to make, and most handlers use neither.
    let seen: Metadata | undefined;
    const signal = (): AbortSignal => {
      this.controller ??= new AbortController();
      if (this.isCancelled) this.controller.abort();
      return this.controller.signal;
    };
    return {
      get metadata() {
        return (seen ??= received(metadata));
      },
      get signal() {
        return signal();
      },
      deadline,
      sendHeaders: (headers) => this.delivery.sendHeaders(readMetadata(headers)),
      setTrailers: (trailers) => void (this.trailers = readMetadata(trailers)),
    };
  }

  private async stream(endpoint: Endpoint, step: Answer, responses: unknown): Promise<void> {
    if (!this.isOpen) return;
    const fault = spent.has(responses as object)
      ? 'an earlier call has used this iterator up. Make one for each call, with .does(function* () { ... })'
      : notAStream(responses);
    if (fault) return this.reject(endpoint, step, fault);
    if ('next' in (responses as object)) spent.add(responses as object);
    for await (const response of responses as AsyncIterable<unknown>) {
      if (this.send(endpoint, step, response)) await this.delivery.room();
      if (!this.isOpen) return;
    }
    this.end(status.OK, 'OK');
  }

  private send(endpoint: Endpoint, step: Answer, response: unknown): boolean {
    if (!this.isOpen) return false;
    const codec = endpoint.method.response;
    let fault = notAMessage(codec, response);
    try {
      if (!fault) this.delivery.send(asBuffer(codec.encode(response)));
    } catch (error) {
      fault = messageOf(error);
    }
    if (fault) this.reject(endpoint, step, fault);
    return !fault;
  }

  private reject({ target }: Endpoint, step: Answer, fault: string): void {
    this.arrival.owner.hold(unsendable(target.name, step, fault));
    this.end(status.INTERNAL, 'Error serializing response');
  }

  private refuse(error: Error): void {
    error.stack = (error.stack ?? '').replace(GRPC_FRAME, '');
    this.end(status.UNIMPLEMENTED, `The server does not implement the method ${this.arrival.path}`);
  }

  /** Ends the call with what the stub threw, as grpc-js reads a handler's error. */
  private fail(step: Answer, thrown: unknown): void {
    const error: Members = isReference(thrown) ? thrown : { message: String(thrown) };
    const { owner } = this.arrival;
    const isSlip = SLIPS.includes(error.name);
    if (step.kind !== 'throws' && step.kind !== 'rejects' && (isSlip || failsTest(thrown)))
      owner.hold(thrown);
    try {
      if (error.metadata) this.trailers ??= readMetadata(error.metadata as MetadataInit);
    } catch (invalid) {
      owner.hold(invalid);
    }
    const hasCode = Number.isInteger(error.code);
    const details = hasCode && typeof error.details === 'string' ? error.details : error.message;
    this.end(
      hasCode ? (error.code as status) : status.UNKNOWN,
      typeof details === 'string' ? details : 'Unknown Error',
    );
  }

  private end(code: status, details: string): void {
    if (!this.isOpen) return;
    this.close();
    this.delivery.finish({ code, details, metadata: this.trailers ?? new Metadata() });
  }

  private close(): void {
    this.isOpen = false;
    this.feed?.destroy();
    this.delivery.release();
  }
}
