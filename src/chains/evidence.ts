import type { Evidence, Match } from '../api/matching-calls';
import { checkComplete, keepCaptures, seenCalls } from '../api/matching-calls';
import { locate } from '../api/written';
import { isReference } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import { quietly } from '../foundation/quiet';
import type { RecordedCall } from '../ledger/history';
import type { Seen } from '../ledger/ledger';
import type { Spec } from '../ledger/spec';
import { checkNoCallsEnded } from '../ownership/after-all';
import type { Owner } from '../ownership/owner';
import { Refuting } from '../patterns/refuting';
import { checkAllSeen, checkReachable } from '../reach/verdicts';
import type { Located } from '../reach/watch';
import { describe } from '../report/load';
import type { Seed } from './chain';
import { Chain } from './chain';
import type { Chained } from './link';
import { Trust } from './link';
import type { Captured, Stop, Witness } from './trail';
import { Trail } from './trail';

const isSamePlace = (a: Located, b: Located | undefined): boolean =>
  a.target === b?.target && a.receiver === b.receiver;

/** What the history says of a chain: the calls of its last function on what its links gave. */
export class ChainEvidence implements Evidence, Witness {
  readonly spec: Spec & Located;
  readonly seen: Seen;
  private readonly chain: Chain;
  private readonly refutings: (Refuting | undefined)[];
  private readonly stops: Stop[] = [];
  /** For each level, the calls on what the links before it gave. */
  private readonly calls: RecordedCall[][];
  private readonly captured = new Map<RecordedCall, readonly Captured[]>();
  /** The last level at which a call matched. */
  private reached = -1;
  private readonly losses: { stop: Stop; given: { readonly value: unknown } | undefined }[] = [];

  constructor(
    written: Chained,
    private readonly owner: Owner,
    arity?: number,
  ) {
    const chain = (this.chain = new Chain(written, arity));
    this.calls = [[], ...chain.links.map(() => [])];
    this.refutings = chain.patterns.slice(0, -1).map((each) => Refuting.follow('this check', each));
    quietly(() => {
      new Trail(chain, Trust.stubbed, (stop) => this.stops.push(stop)).replay(owner.ledger, this);
    });
    this.spec = this.specAt(chain.last) ?? chain.specAt(chain.last, chain.root);
    const missed = this.specAt(this.reached + 1);
    const isBroken =
      missed && this.reached + 1 < chain.last && this.calls[chain.last]?.length === 0;
    this.seen = {
      calls: this.calls[chain.last] ?? [],
      overflow: 0,
      ...(isBroken && { missedLink: { spec: missed, calls: this.calls[this.reached + 1] ?? [] } }),
    };
  }

  called({ level, captured }: Stop, call: RecordedCall, isMatch: boolean): void {
    this.calls[level]?.push(call);
    if (isMatch && level > this.reached) this.reached = level;
    if (level === this.chain.last) this.captured.set(call, captured);
  }

  lost(stop: Stop, given: { readonly value: unknown } | undefined): void {
    this.losses.push({ stop, given });
  }

  keepCaptures(matches: readonly Match[]): void {
    keepCaptures(matches, this.owner);
    for (const [by, value, order] of matches.flatMap(({ call }) => this.captured.get(call) ?? []))
      by.keep(value, order, this.owner);
  }

  checkNoCallsEnded(): void {
    for (const { spec } of [{ spec: this.chain.root }, ...this.chain.seeds, ...this.stops])
      checkNoCallsEnded(spec, this.owner);
  }

  checkReachable(): void {
    this.checkAllSeen();
    const { root, seeds } = this.chain;
    if (seeds.length === 0 && this.calls[0]?.length === 0) checkReachable(root, this.owner);
  }

  checkAllSeen(): void {
    const { chain, owner, stops } = this;
    const fault = this.refutings.find((each) => each?.fault)?.fault;
    if (fault) throw fault;
    const seeds = chain.seeds.filter(({ trust }) => trust >= Trust.stubbed);
    // An object that is watched and always the same needs no link to lead to it.
    const start = seeds.findLast((seed) => this.isWatched(seed.spec) && !this.isNewEachTime(seed));
    const from = start?.level ?? 0;
    const held = seeds.filter((seed) => seed.level > from && !this.isNewEachTime(seed));
    const later = [...held, ...stops.filter(({ level }) => level > from)].map(({ spec }) => spec);
    for (const spec of [start?.spec ?? chain.root, ...later]) {
      // A spy on the whole chain is the fix for any part of it that is not watched.
      const subject = this.isWatched(spec) ? spec : { ...spec, site: this.spec.site };
      checkComplete(spec, seenCalls(subject, owner));
      checkAllSeen(spec, owner);
    }
    for (const { stop, given } of this.losses) {
      const { level, spec } = stop;
      if (level < from) continue;
      if (!given)
        throw new MockeryError(
          describe((report) => report.unseenResult(spec.site, this.spec.site)),
        );
      // No object has had the next function, so its name may be misspelt.
      const isEverFound = stops.some((other) => other.level === level + 1);
      if (isReference(given.value) && !isEverFound) chain.reach(level + 1, given.value, locate);
    }
  }

  private specAt(level: number): (Spec & Located) | undefined {
    if (level === 0) return this.chain.root;
    return [...this.stops, ...this.chain.seeds].find((each) => each.level === level)?.spec;
  }

  private isWatched({ target, receiver }: Located): boolean {
    return !!target.mock || this.owner.ledger.watches(target, receiver);
  }

  /** Whether the link before a seed makes a new object each time, so that only the test has this one. */
  private isNewEachTime({ level, spec }: Seed): boolean {
    const link = this.chain.links[level - 1];
    if (link?.written.isNew) return true;
    const given = this.stops.filter((stop) => stop.level === level);
    if (given.length > 0) return !given.some((stop) => isSamePlace(spec, stop.spec));
    const again = link?.again();
    return again !== undefined && !isSamePlace(spec, this.chain.reach(level, again.value));
  }
}
