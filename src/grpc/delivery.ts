import type { AsyncResource } from 'node:async_hooks';
import type { InterceptingListener, StatusObject } from '@grpc/grpc-js';
import { Metadata, status } from '@grpc/grpc-js';
import { later, nextTurn } from '../remote/later';

/** How many unread responses a stream may hold before its source waits. */
const WINDOW = 64;

/** The details of the status for a message that is too large. */
export function tooLarge(size: number, limit: number): string {
  return `Received message larger than max (${size} vs ${limit})`;
}

/** Takes the server's headers, responses and status to the client: in that order, one a tick, as it reads. */
export class Delivery {
  private listener: InterceptingListener | undefined = undefined;
  private headers: Metadata | undefined = undefined;
  private hasHeaders = false;
  private readonly unread: Buffer[] = [];
  private status: StatusObject | undefined = undefined;
  private isReading = false;
  private isScheduled = false;
  private isInterrupted = false;
  private isDone = false;
  private onRoom: (() => void) | undefined = undefined;

  /** @param onDone Runs just before the status is delivered. */
  constructor(
    private readonly scope: AsyncResource,
    private readonly sizeLimit: number,
    private readonly onDone: () => void,
  ) {}

  get hasStatus(): boolean {
    return this.status !== undefined;
  }

  start(listener: InterceptingListener): void {
    this.listener = listener;
    this.wake();
  }

  /** The client wants one more response. */
  read(): void {
    this.isReading = true;
    this.wake();
  }

  sendHeaders(headers: Metadata): void {
    if (this.hasHeaders || this.status) return;
    this.hasHeaders = true;
    this.headers = headers;
    this.wake();
  }

  send(response: Buffer): void {
    if (this.status) return;
    if (!this.hasHeaders) this.sendHeaders(new Metadata());
    this.unread.push(response);
    this.wake();
  }

  /** Undefined if there is room for another response, or else a promise of that. */
  room(): Promise<void> | undefined {
    return this.unread.length < WINDOW
      ? undefined
      : new Promise((resolve) => (this.onRoom = resolve));
  }

  /** Lets a source that waits for room go on. */
  release(): void {
    this.onRoom?.();
    this.onRoom = undefined;
  }

  /** Ends the call, after the responses so far. */
  finish(ending: StatusObject): void {
    this.status ??= ending;
    this.wake();
  }

  /** Ends the call now, from the client's side. What it has not read is lost. */
  interrupt(ending: StatusObject): void {
    if (this.isInterrupted) return;
    this.isInterrupted = true;
    this.headers = undefined;
    this.unread.length = 0;
    this.status = ending;
    this.wake();
  }

  private wake(): void {
    const { unread } = this;
    if (this.isScheduled || this.isDone || !this.listener) return;
    if (this.headers || (unread.length > 0 ? this.isReading : this.status)) {
      this.isScheduled = true;
      this.scope.runInAsyncScope(later, undefined, this.step);
    } else if (this.status && this.status.code !== status.OK) {
      // An error does not wait for a client that has stopped reading.
      const { length } = unread;
      nextTurn(() => {
        if (unread.length !== length || this.isReading) return;
        unread.length = 0;
        this.wake();
      });
    }
  }

  // The next step is scheduled before the listener runs, since the user's code may throw.
  private readonly step = (): void => {
    const { listener, headers, sizeLimit } = this;
    this.isScheduled = false;
    if (headers) {
      this.headers = undefined;
      this.wake();
      listener?.onReceiveMetadata(headers);
      return;
    }
    const response = this.unread.shift();
    if (response && response.length > sizeLimit) {
      const details = tooLarge(response.length, sizeLimit);
      this.interrupt({ code: status.RESOURCE_EXHAUSTED, details, metadata: new Metadata() });
    } else if (response) {
      this.isReading = false;
      this.release();
      this.wake();
      listener?.onReceiveMessage(response);
    } else if (this.status) {
      this.isDone = true;
      this.onDone();
      listener?.onReceiveStatus(this.status);
    }
  };
}
