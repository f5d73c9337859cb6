import type { Fn } from '../foundation/builtins';
import type { Outcome } from './outcome';
import type { Site } from './site';

/** What a transport, such as gRPC, changes about its targets. */
export interface Transport {
  /** Rewrites the arguments of a written call before they become a pattern. */
  readArguments?(args: readonly unknown[], site: Site): readonly unknown[];
  /** Throws if the transport could never deliver this outcome. */
  checkOutcome?(outcome: Outcome, site: Site): void;
  /** The functions by which code makes a call of the target, such as a pool's `run`. */
  readonly senders?: WeakSet<object>;
  /** `expectCall` drops the target's earlier stubs. */
  readonly expectationDropsStubs?: boolean;
}

/** A function that tests can name. There is one for each function, whatever its aliases. */
export class Target {
  /** How many arguments the function can see. */
  visibleArguments = Infinity;
  /** How many owners watch it now. With none, its seams let every call through. */
  watchers = 0;
  /** How many owners follow it, to learn what its calls give. */
  followers = 0;
  /** How many calls have crossed one of its seams. */
  crossings = 0;
  /** How many of those belonged to no test. */
  strayCalls = 0;
  /** How many calls may or may not have been through a member that some test named. */
  unattributed = 0;
  /** While it is watched on some object: gives the receiver of a call that has this `this`. */
  receiverOf: ((self: unknown) => unknown) | undefined = undefined;
  /** For a member of a mock: the mock. Such a target is always watched and has no real function. */
  mock: object | undefined = undefined;
  /** For a member of a mock: the target of what it was read from. */
  memberOf: Target | undefined = undefined;
  /** It was made by `spyOf`. */
  isSpy = false;
  transport: Transport | undefined = undefined;

  constructor(
    readonly fn: Fn,
    readonly name: string,
  ) {}
}
