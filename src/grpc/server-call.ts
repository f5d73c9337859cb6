import type { Readable } from 'node:stream';
import { Metadata, status } from '@grpc/grpc-js';
import { isThenable } from '../foundation/builtins';
import type { Target } from '../ledger/target';
import type { Owner } from '../ownership/owner';
import { perform, stubsOf, UnexpectedCallError } from '../remote/engine';
import { messageOf } from '../remote/failures';
import { later } from '../remote/later';
import { TentativeCall } from '../remote/tentative';
import type { Answer } from '../dispatch/perform';
import { asBuffer } from './codec';
import type { Delivery } from './delivery';
import { tooLarge } from './delivery';
import { notAMessage } from './lost-in-transit';
import { atServer, checkHeaders, PROTOCOL_ERROR, readMetadata } from './metadata';
import { Requests } from './requests';
import { notAStream, unsendable } from './responses';
import type { Endpoint } from './service';
import { endpoints } from './service';
import { statusOfThrown } from './thrown';
import type { CallContext } from './types';

/** A call, as it reaches the server. */
interface Arrival {
  readonly owner: Owner;
  readonly path: string;
  readonly metadata: Metadata;
  readonly deadline: number;
  /** The most bytes in one request. */
  readonly limit: number;
}

const GRPC_FRAME =
  /\n +at .*[\\/](?:@grpc[\\/]grpc-js|nice-grpc|abort-controller-x)[\\/].*|\n +at .*[( ]node:.*/g;

const withoutGrpcFrames = (error: Error): void =>
  void (error.stack = (error.stack ?? '').replace(GRPC_FRAME, ''));

/** What goes before each message on the wire. */
const FRAME_BYTES = 5;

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
  private call: TentativeCall | undefined = undefined;
  /** The error for a service that has no mock. */
  private unmocked: Error | undefined = undefined;
  /** The bytes of its requests, for a handler that needs messages of its own. */
  private readonly encoded: Buffer[] = [];
  /** How many more bytes a `content-length` header has promised. */
  private promised: number | undefined = undefined;

  constructor(
    private readonly arrival: Arrival,
    private readonly delivery: Delivery,
  ) {
    const endpoint = (this.endpoint = endpoints.get(arrival.path));
    const { promised, refusal } = checkHeaders(arrival.metadata, arrival.deadline);
    this.promised = promised;
    if (refusal) {
      this.end(...refusal);
    } else if (!endpoint) {
      const error = new UnexpectedCallError(
        `${arrival.path} was called, but its service has no mock. ` +
          'Make one with mockService(...), and add a stub for this call with given(...).',
      );
      arrival.owner.hold(error);
      this.unmocked = error;
      withoutGrpcFrames(error);
      later(() => this.refuse());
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
    if (this.promised !== undefined && (this.promised -= FRAME_BYTES + bytes.length) < 0)
      return this.end(...PROTOCOL_ERROR);
    if (bytes.length > limit)
      return this.end(status.RESOURCE_EXHAUSTED, tooLarge(bytes.length, limit));
    let request: unknown;
    try {
      request = this.endpoint?.method.request.decode(asBuffer(bytes));
    } catch {
      return this.end(status.INTERNAL, 'Error deserializing request');
    }
    (this.feed ?? this.requests).push(request);
    if (!this.feed && !this.endpoint?.method.request.isPlain) this.encoded.push(bytes);
  }

  receiveEnd(): void {
    const { endpoint, requests } = this;
    if (!this.isOpen || !endpoint) return;
    if (this.promised) this.end(...PROTOCOL_ERROR);
    else if (this.feed) this.feed.push(null);
    else this.answer(endpoint, endpoint.method.requestStream ? requests : requests[0]);
  }

  /** The client is gone. */
  cancel(): void {
    this.isCancelled = true;
    this.close();
    this.controller?.abort();
  }

  /** The call never left the client after all. */
  withdraw(): void {
    if (this.unmocked) this.arrival.owner.release(this.unmocked);
    this.call?.withdraw();
    this.cancel();
  }

  private answer(endpoint: Endpoint, request: unknown): void {
    const call = (this.call = new TentativeCall(endpoint.target, request));
    if (call.decision.error) withoutGrpcFrames(call.decision.error);
    later(() => {
      const step = call.confirm().step as Answer | undefined;
      if (!this.isOpen) return;
      if (!step) return this.refuse();
      const respond = (value: unknown): unknown =>
        endpoint.method.responseStream
          ? this.stream(endpoint, value).catch((error) => this.fail(step, error))
          : this.send(endpoint, value) && this.end(status.OK, 'OK');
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
    if (step.kind === 'does') {
      // History holds an instance by reference, so the handler may not change that one.
      const own = this.encoded.map((bytes) => method.request.decode(asBuffer(bytes)));
      const given = own.length === 0 ? request : method.requestStream ? own : own[0];
      return perform(step, undefined, [given, this.context()]);
    }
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
        return (seen ??= atServer(metadata));
      },
      get signal() {
        return signal();
      },
      deadline,
      sendHeaders: (headers) => this.delivery.sendHeaders(readMetadata(headers)),
      setTrailers: (trailers) => void (this.trailers = readMetadata(trailers)),
    };
  }

  private async stream(endpoint: Endpoint, responses: unknown): Promise<void> {
    if (!this.isOpen) return;
    const fault = spent.has(responses as object)
      ? 'an earlier call has used this iterator up. Make one for each call, with .does(function* () { ... })'
      : notAStream(responses);
    if (fault) return this.reject(endpoint, fault);
    if ('next' in (responses as object)) spent.add(responses as object);
    for await (const response of responses as AsyncIterable<unknown>) {
      if (this.send(endpoint, response)) await this.delivery.room();
      if (!this.isOpen) return;
    }
    this.end(status.OK, 'OK');
  }

  private send(endpoint: Endpoint, response: unknown): boolean {
    if (!this.isOpen) return false;
    const codec = endpoint.method.response;
    let fault = notAMessage(codec, response);
    try {
      if (!fault) this.delivery.send(asBuffer(codec.encode(response)));
    } catch (error) {
      fault = messageOf(error);
    }
    if (fault) this.reject(endpoint, fault);
    return !fault;
  }

  private reject({ target }: Endpoint, fault: string): void {
    this.arrival.owner.hold(unsendable(target.name, this.call?.decision.site, fault));
    this.end(status.INTERNAL, 'Error serializing response');
  }

  private refuse(): void {
    this.end(status.UNIMPLEMENTED, `The server does not implement the method ${this.arrival.path}`);
  }

  private fail(step: Answer, thrown: unknown): void {
    const { code, details, trailers } = statusOfThrown(step, thrown, this.arrival.owner);
    this.trailers ??= trailers;
    this.end(code, details);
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
