// A stub, an expectation or a `forbidCall` that is written as a chain. It is filed once, as any other
// is, and again for each function that the chain's calls then lead to.

import type { Follower, Interest } from '../dispatch/followers';
import { follow } from '../dispatch/followers';
import { callableMock } from '../doubles/mock-object';
import { isReference } from '../foundation/builtins';
import { quietly } from '../foundation/quiet';
import type { Call } from '../ledger/call';
import { matchesCall } from '../ledger/call';
import type { Step } from '../ledger/outcome';
import type { Spec } from '../ledger/spec';
import type { Target } from '../ledger/target';
import { callOwner } from '../ownership/current';
import type { Owner } from '../ownership/owner';
import { watchOrFail } from '../reach/verdicts';
import type { Located } from '../reach/watch';
import { watch } from '../reach/watch';
import type { Chain } from './chain';
import { whenGiven } from './hop';
import { isSwitchedOff, Trust } from './link';
import { valuesOf } from './link-arguments';
import type { Captured, Stop } from './trail';
import { capturedBy, Trail } from './trail';

/** How one kind of rule goes into a ledger. */
export interface Filing {
  /** Files the rule for one more function. */
  file(spec: Spec): void;
  /** False once it has been reset or replaced. */
  stands(): boolean;
}

/** A chained stub, expectation or `forbidCall`. */
export class ChainRule {
  /** What to file first: the last call on the object that the test's evaluation gave, or else on nothing. */
  readonly spec: Spec & Located;
  private readonly trails = new WeakMap<Owner, Trail>();
  private readonly filed = new WeakSet<Target>();
  private readonly standIns = new Map<number, unknown>();
  private filing: Filing | undefined;

  constructor(
    readonly chain: Chain,
    readonly kind: 'stub' | 'expectation' | 'forbidden',
    private readonly owner: Owner,
  ) {
    const seed = chain.seeds.find(({ level }) => level === chain.last);
    if (seed?.trust === Trust.real) this.spec = seed.spec;
    else if (seed) this.spec = this.narrowed(seed.spec);
    else this.spec = { ...chain.specAt(chain.last, chain.root), isOnChain: () => false };
    if (seed && seed.trust !== Trust.real && !seed.spec.receiver) this.filed.add(seed.spec.target);
  }

  /** Starts to follow the chain, once `spec` is filed. */
  start(filing: Filing): void {
    const { chain, owner } = this;
    this.filing = filing;
    for (const { spec } of [{ spec: chain.root }, ...chain.seeds]) this.follow(spec, owner);
    quietly(() => this.trailOf(owner));
  }

  /** The spec for a function's calls on whichever objects the chain has led to. */
  private narrowed(spec: Spec & Located): Spec & Located {
    const isOnChain = (receiver: unknown, constructs: boolean): boolean => {
      if (!this.filing?.stands()) return false;
      const trail = this.trailOf(this.keeper(callOwner()));
      return trail.stopAt(this.chain.last, spec.target, receiver, constructs)?.isOn === true;
    };
    return { ...spec, isOnChain };
  }

  /** An owner that is no test never ends, so the rule's own keeps what its calls lead to. */
  private keeper(caller: Owner): Owner {
    return caller.active ? caller : this.owner;
  }

  private trailOf(owner: Owner): Trail {
    let trail = this.trails.get(owner);
    if (trail) return trail;
    const least = this.kind === 'stub' ? Trust.fluent : Trust.mock;
    trail = new Trail(this.chain, least, (stop) => {
      this.extend(stop, owner);
    });
    this.trails.set(owner, trail);
    owner.finishers.push(() => void this.trails.delete(owner));
    trail.replay(owner.ledger);
    return trail;
  }

  private extend({ level, spec, isFixed }: Stop, owner: Owner): void {
    this.follow(spec, owner);
    if (this.kind === 'forbidden') watchOrFail([spec], owner);
    if (level < this.chain.last || isFixed || this.filed.has(spec.target)) return;
    this.filed.add(spec.target);
    this.filing?.file(this.narrowed({ ...spec, receiver: undefined }));
  }

  private follow(spec: Located, owner: Owner): void {
    watch(spec, owner);
    follow(spec.target, this, this.hear, owner);
  }

  private readonly hear: Follower = (call, caller, target, isAside) => {
    if (!this.filing?.stands()) return [];
    const owner = this.keeper(caller);
    const trail = this.trailOf(owner);
    return trail.pass(target, call.receiver, call.constructs).flatMap((stop): Interest[] => {
      const isLast = stop.level === this.chain.last;
      if (isLast && stop.captured.length === 0) return [];
      const isMatch = stop.isOn && matchesCall(stop.spec, call);
      if (!isLast) return [this.interestIn(stop, isMatch ? call : undefined, trail, owner)];
      if (isMatch && !isAside)
        for (const [by, value, order] of stop.captured) by.keep(value, order, owner);
      return [];
    });
  };

  private interestIn(stop: Stop, match: Call | undefined, trail: Trail, owner: Owner): Interest {
    const copied = ([by, value, order]: Captured): Captured => [
      by,
      isReference(value) && order === match?.order ? owner.ledger.budget.copy(value) : value,
      order,
    ];
    const captured = match && capturedBy(stop, match.captured, match.order).map(copied);
    const answers = this.kind !== 'forbidden' && stop.isOn;
    return {
      gave: (result) => {
        whenGiven(result, this.chain.callAt(stop.level + 1), owner, (value) => {
          trail.arrive(stop, value, captured);
        });
      },
      standIn: answers && match ? () => this.standIn(stop, owner) : undefined,
      missed: answers && !match ? stop.spec : undefined,
    };
  }

  /** The answer of a link that has no stub: the real function's, or else a mock for the rest of the chain. */
  private standIn({ level, spec: { target, site } }: Stop, owner: Owner): Step {
    if (!isSwitchedOff(target, owner)) return { kind: 'original' };
    const value =
      this.standIns.get(level) ?? callableMock(site.text ?? site.name, {}, target.mock).fn;
    // Calls that can only be alike give one object. A wildcard's must be told apart.
    const links = this.chain.links.slice(0, level + 1);
    if (links.every(({ written }) => valuesOf(written.args ?? []))) this.standIns.set(level, value);
    return { kind: this.chain.callAt(level + 1).isAwaited ? 'resolves' : 'returns', value };
  }
}
