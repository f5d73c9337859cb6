import { AsyncResource } from 'node:async_hooks';
import type { ChannelCredentials, ChannelInterface, ChannelOptions, Deadline } from '@grpc/grpc-js';
import { connectivityState, propagate, status } from '@grpc/grpc-js';
import type { Owner } from '../ownership/owner';
import { callOwner } from '../remote/engine';
import { later } from '../remote/later';
import type { Dependant } from './availability';
import { announceChange, dependants, isDown } from './availability';
import type { Connection } from './client-call';
import { ClientCall } from './client-call';
import { atDeadline } from './deadline';

type CreateCall = ChannelInterface['createCall'];

/** A channel whose calls reach the stubs of the test that makes them. */
export class FakeChannel implements ChannelInterface, Connection {
  isClosed = false;
  isConnected = false;

  constructor(
    readonly address: string,
    readonly credentials: ChannelCredentials | undefined,
    readonly options: ChannelOptions,
  ) {}

  close(): void {
    this.isClosed = true;
    announceChange();
  }

  getTarget(): string {
    return this.address;
  }

  getChannelzRef(): ReturnType<ChannelInterface['getChannelzRef']> {
    return { kind: 'channel' as never, id: 0, name: this.address };
  }

  getConnectivityState(tryToConnect: boolean): connectivityState {
    const state = this.stateFor(callOwner());
    if (tryToConnect && state === connectivityState.READY) this.isConnected = true;
    return state;
  }

  watchConnectivityState(
    known: connectivityState,
    deadline: Deadline,
    callback: (error?: Error) => void,
  ): void {
    this.checkOpen();
    const scope = new AsyncResource('MockeryGrpcWatch');
    const settle = (...error: [Error?]): void => {
      if (!dependants.items.delete(watch)) return;
      stopTimer?.();
      scope.runInAsyncScope(later, undefined, () => callback(...error));
    };
    const watch: Dependant = {
      owner: callOwner(),
      checkState: () => this.stateFor(watch.owner) !== known && settle(),
      abandon: () => stopTimer?.(),
    };
    const stopTimer = atDeadline(Number(deadline), () =>
      settle(new Error('Deadline passed without connectivity state change')),
    );
    dependants.add(watch);
    watch.checkState();
  }

  createCall(...[path, deadline, host, parent, flags]: Parameters<CreateCall>): ClientCall {
    if (typeof deadline !== 'number' && !(deadline instanceof Date))
      throw new TypeError('Channel#createCall: deadline must be a number or Date');
    this.checkOpen();
    const inherited = parent ? (flags ?? propagate.DEFAULTS) : 0;
    const limit = inherited & propagate.DEADLINE ? Number(parent?.getDeadline()) : Infinity;
    const call = new ClientCall(
      this,
      path,
      Math.min(Number(deadline), limit),
      host ?? this.address,
    );
    if (inherited & propagate.CANCELLATION)
      parent?.on('cancelled', () =>
        call.cancelWithStatus(status.CANCELLED, 'Cancelled by parent call'),
      );
    return call;
  }

  private stateFor(owner: Owner): connectivityState {
    if (this.isClosed) return connectivityState.SHUTDOWN;
    return isDown(owner) ? connectivityState.TRANSIENT_FAILURE : connectivityState.READY;
  }

  private checkOpen(): void {
    if (this.isClosed) throw new Error('Channel has been shut down');
  }
}
