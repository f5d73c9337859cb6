// The two ways to put a client on a fake channel.

import type * as Grpc from '@grpc/grpc-js';
import { Channel, connectivityState } from '@grpc/grpc-js';
import type { Fn, Members } from '../foundation/builtins';
import { apply, defineProperty, getPrototypeOf, hasOwn } from '../foundation/builtins';
import { callOwner, requireOwner, shared } from '../remote/engine';
import { FakeChannel } from './channel';

/** The private part of a real channel. Without it, a fake has the default options and no credentials. */
interface RealChannel extends Grpc.ChannelInterface {
  readonly internalChannel?: {
    options?: Grpc.ClientOptions;
    credentials?: Grpc.ChannelCredentials;
  };
}

const INTERCEPTS = Symbol.for('mockery.grpc.intercepts');
const INTERNALS = 'internalChannel';
const ROUTED = ['createCall', 'getConnectivityState', 'watchConnectivityState'] as const;

const { routed, twins, factory } = shared('grpc.clients', () => ({
  /** The prototypes of real channels that lead here: one for each time that grpc-js was loaded. */
  routed: new WeakSet<object>(),
  twins: new WeakMap<RealChannel, FakeChannel>(),
  factory: (
    address: string,
    credentials: Grpc.ChannelCredentials,
    options: Grpc.ClientOptions,
  ): Grpc.ChannelInterface => new FakeChannel(address, credentials, options),
}));

/**
 * Options that put a client on a fake channel. Spread them to add options of your own.
 *
 * @example
 * const client = new GreeterClient('127.0.0.1:50051', credentials.createInsecure(), channelOptions);
 */
export const channelOptions: Readonly<{ channelFactoryOverride: typeof factory }> = Object.freeze({
  channelFactoryOverride: factory,
});

// nice-grpc gives its options to a real channel, which knows nothing of a factory and would connect.
function isFaked({ internalChannel }: RealChannel): boolean {
  if (internalChannel?.options?.channelFactoryOverride === factory) return true;
  return callOwner().setting(INTERCEPTS) === true;
}

function route(prototype: Members): void {
  if (routed.has(prototype)) return;
  routed.add(prototype);
  const { getConnectivityState, close } = prototype as Record<'getConnectivityState' | 'close', Fn>;

  const twinOf = (real: RealChannel): FakeChannel => {
    let twin = twins.get(real);
    if (twin) return twin;
    const { credentials, options = {} } = real.internalChannel ?? {};
    twins.set(real, (twin = new FakeChannel(real.getTarget(), credentials, options)));
    twin.isClosed = apply(getConnectivityState, real, [false]) === connectivityState.SHUTDOWN;
    return twin;
  };
  for (const name of ROUTED) {
    const original = prototype[name] as Fn;
    prototype[name] = function (this: RealChannel, ...args: unknown[]): unknown {
      return isFaked(this) ? (twinOf(this)[name] as Fn)(...args) : apply(original, this, args);
    };
  }
  prototype.close = function (this: RealChannel): void {
    twins.get(this)?.close();
    apply(close, this, []);
  };
}

route(Channel.prototype as unknown as Members);

/**
 * Routes the channels of every other copy of grpc-js, such as one that loads after
 * `jest.resetModules()`. Nothing announces a copy, but each channel's constructor assigns this key.
 */
function routeLaterCopies(): void {
  if (hasOwn(Object.prototype, INTERNALS)) return;
  Object.defineProperty(Object.prototype, INTERNALS, {
    configurable: true,
    set(this: Members, value: unknown) {
      defineProperty(this, INTERNALS, {
        value,
        writable: true,
        enumerable: true,
        configurable: true,
      });
      const prototype = getPrototypeOf(this) as Members;
      if (ROUTED.every((name) => hasOwn(prototype, name))) route(prototype);
    },
  });
}

/**
 * Puts every client on a fake channel, whether it exists already or the code builds it later, with
 * any copy of grpc-js. It lasts as a stub made in the same place would.
 *
 * @example
 * beforeAll(() => interceptClients());
 */
export function interceptClients(): void {
  requireOwner('interceptClients').set(INTERCEPTS, true);
  routeLaterCopies();
  // A copy that has loaded since this module did may have built its clients already.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  route((require('@grpc/grpc-js') as typeof Grpc).Channel.prototype as unknown as Members);
}
