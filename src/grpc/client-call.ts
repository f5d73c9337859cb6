import { AsyncResource } from 'node:async_hooks';
import type {
  CallCredentials,
  ChannelCredentials,
  ChannelOptions,
  experimental,
  InterceptingListener,
} from '@grpc/grpc-js';
import { Metadata, status } from '@grpc/grpc-js';
import { callOwner, runAs } from '../remote/engine';
import { later } from '../remote/later';
import type { Dependant } from './availability';
import { dependants, isDown } from './availability';
import { combined, metadataFrom, statusOfFailure } from './credentials';
import { atDeadline, NONE } from './deadline';
import { Delivery } from './delivery';
import { forCopy, whyUnsendable } from './metadata';
import { ServerCall } from './server-call';

/** What a call needs of its channel. */
export interface Connection {
  readonly address: string;
  readonly credentials: ChannelCredentials | undefined;
  readonly options: ChannelOptions;
  readonly isClosed: boolean;
  /** A real channel would have a connection by now. */
  isConnected: boolean;
}

const DEFAULT_SIZE_LIMIT = 4 * 1024 * 1024;
const sizeLimit = (option: number): number => (option === -1 ? NONE : option);

let lastNumber = 0;

/** The client's end of one call: all that happens to it before it reaches the server, and apart from it. */
export class ClientCall implements experimental.CallStream, Dependant {
  readonly owner = callOwner();
  private readonly number = ++lastNumber;
  // Whatever sets an event off, such as a shared timer, it comes in the context that made the call.
  private readonly scope = runAs(this.owner, () => new AsyncResource('MockeryGrpcCall'));
  private readonly delivery: Delivery;
  private readonly stopTimer: (() => void) | undefined;
  private metadata: Metadata | undefined = undefined;
  private credentials: CallCredentials | undefined = undefined;
  private server: ServerCall | undefined = undefined;
  /** The requests that wait for the server, and `null` for their end. */
  private readonly unsent: (Buffer | null)[] = [];
  private stage: 'new' | 'waiting' | 'starting' | 'sent' | 'stopped' = 'new';

  constructor(
    private readonly connection: Connection,
    private readonly path: string,
    private readonly deadline: number,
    private readonly host: string,
  ) {
    const limit = connection.options['grpc.max_receive_message_length'] ?? DEFAULT_SIZE_LIMIT;
    this.delivery = new Delivery(this.scope, sizeLimit(limit), () => this.abandon());
    const began = deadline === NONE ? 0 : Date.now();
    this.stopTimer = atDeadline(deadline, () => {
      const seconds = ((Date.now() - began) / 1000).toFixed(3);
      this.cancelWithStatus(status.DEADLINE_EXCEEDED, `Deadline exceeded after ${seconds}s`);
    });
    dependants.add(this);
  }

  start(metadata: Metadata, listener: InterceptingListener): void {
    this.metadata = metadata.clone();
    this.delivery.start(forCopy(metadata, listener));
    if (this.stage !== 'new') return;
    this.stage = 'waiting';
    this.checkState();
  }

  checkState(): void {
    const { stage, metadata } = this;
    if (!metadata || stage === 'new' || stage === 'stopped') return;
    if (stage === 'sent' && this.delivery.hasStatus) return;
    if (this.connection.isClosed && stage !== 'sent') {
      this.failOnClose();
    } else if (!isDown(this.owner)) {
      // A call that is late already ends before a connection can be made for it.
      const isLate = this.deadline !== NONE && this.deadline <= Date.now();
      if (stage === 'waiting' && (this.connection.isConnected || !isLate))
        this.scope.runInAsyncScope(() => this.connect(metadata));
    } else if (stage !== 'waiting') {
      this.cancelWithStatus(status.UNAVAILABLE, 'Connection dropped');
    } else if (!metadata.getOptions().waitForReady) {
      this.cancelWithStatus(status.UNAVAILABLE, 'No connection established. The server is down()');
    }
  }

  sendMessageWithContext({ callback }: { callback?: () => void }, message: Buffer): void {
    const limit = sizeLimit(this.connection.options['grpc.max_send_message_length'] ?? -1);
    if (message.length > limit) {
      const details = `Attempted to send message with a size larger than ${limit}`;
      this.cancelWithStatus(status.RESOURCE_EXHAUSTED, details);
      return;
    }
    this.send(message);
    if (callback) later(callback);
  }

  halfClose(): void {
    this.send(null);
  }

  startRead(): void {
    this.delivery.read();
  }

  cancelWithStatus(code: status, details: string): void {
    this.delivery.interrupt({ code, details, metadata: new Metadata() });
    if (this.stage === 'starting' && this.server) {
      // On a live connection grpc-js sends a call even if the client gives it up in the same tick.
      const isGivenUp = code === status.CANCELLED || code === status.DEADLINE_EXCEEDED;
      if (isGivenUp && this.connection.isConnected) return;
      this.scope.runInAsyncScope(() => this.server?.withdraw());
    }
    this.abandon();
  }

  abandon(): void {
    this.stage = 'stopped';
    this.stopTimer?.();
    dependants.items.delete(this);
    if (this.server?.isOpen) this.scope.runInAsyncScope(() => this.server?.cancel());
  }

  setCredentials(credentials: CallCredentials): void {
    this.credentials = credentials;
  }

  getPeer(): string {
    return this.connection.address;
  }

  getCallNumber(): number {
    return this.number;
  }

  getAuthContext(): null {
    return null;
  }

  private failOnClose(): void {
    const fail = (): void =>
      this.cancelWithStatus(status.UNAVAILABLE, 'Channel closed before call started');
    if (!this.connection.isConnected || !this.server) return fail();
    // On a live connection the failure takes a while, so a cancellation or deadline in this tick comes first.
    this.scope.runInAsyncScope(() => this.server?.withdraw());
    later(fail);
  }

  private connect(metadata: Metadata): void {
    this.stage = 'starting';
    const credentials = combined(this.credentials, this.connection.credentials);
    if (!credentials) return this.open(metadata);
    metadataFrom(credentials, this.host, this.path).then(
      (more) => {
        metadata.merge(more);
        if (this.stage === 'starting') this.open(metadata);
      },
      (error) => this.cancelWithStatus(...statusOfFailure(error)),
    );
  }

  private open(metadata: Metadata): void {
    if (metadata.get('authorization').length > 1) {
      this.cancelWithStatus(
        status.INTERNAL,
        '"authorization" metadata cannot have multiple values',
      );
      return;
    }
    const fault = whyUnsendable(metadata);
    if (fault) {
      // grpc-js tries such a call again until its deadline. With none, it would never end.
      const waits = this.deadline !== NONE && this.connection.options['grpc.enable_retries'] !== 0;
      const details = `Failed to start HTTP/2 stream with error ${fault}`;
      if (!waits) this.cancelWithStatus(status.INTERNAL, details);
      return;
    }
    // The call leaves in a later tick, so that closing the channel in this one fails it.
    later(() => {
      if (this.stage !== 'starting') return;
      this.stage = 'sent';
      this.connection.isConnected = true;
    });
    // A client that was told to send more than the default has a server that takes more.
    const sends = sizeLimit(this.connection.options['grpc.max_send_message_length'] ?? 0);
    const { owner, path, deadline, delivery } = this;
    const limit = Math.max(sends, DEFAULT_SIZE_LIMIT);
    this.server = new ServerCall({ owner, path, metadata, deadline, limit }, delivery);
    for (const message of this.unsent.splice(0)) this.send(message);
  }

  private send(message: Buffer | null): void {
    const { server } = this;
    if (this.stage === 'stopped' || this.delivery.hasStatus) return;
    if (!server) this.unsent.push(message);
    else
      this.scope.runInAsyncScope(() => (message ? server.receive(message) : server.receiveEnd()));
  }
}
