// Which objects the calls of a chain have given to one owner's code. Calls that are in the history
// are replayed, and later ones are heard as they are made.

import { matchingCalls } from '../api/matching-calls';
import type { RecordedCall } from '../ledger/history';
import type { Ledger } from '../ledger/ledger';
import type { Spec } from '../ledger/spec';
import { concerns } from '../ledger/spec';
import type { Target } from '../ledger/target';
import type { Attempt, Keeper } from '../patterns/pattern';
import type { Located } from '../reach/watch';
import { unwrapped } from '../values/identity';
import type { Chain } from './chain';
import { settled } from './hop';
import { Trust } from './link';

/** A value that a capture in a link saw, and the order of that call. */
export type Captured = readonly [Keeper, unknown, number];

/** The function of one call of the chain, on one object. */
export interface Stop {
  readonly level: number;
  readonly spec: Spec & Located;
  /** The calls that led here match the chain. */
  isOn: boolean;
  /** It stays on, whatever calls lead here. */
  isFixed: boolean;
  /** It has been called since a call last led here, so the next one that does starts afresh. */
  isSpent: boolean;
  captured: readonly Captured[];
}

interface Stops {
  readonly byHolder: Map<unknown, Stop>;
  /** For a call that has lost its receiver, or needs none. */
  latest?: Stop;
}

/** What the captures have seen, up to and with a matching call at `stop`. */
export function capturedBy(
  stop: Stop,
  captured: Attempt['captured'],
  order: number,
): readonly Captured[] {
  return [
    ...stop.captured,
    ...[...(captured ?? [])].map(([by, value]) => [by, value, order] as const),
  ];
}

/** What a replay tells of each call that it finds on the chain. */
export interface Witness {
  called(stop: Stop, call: RecordedCall, isMatch: boolean): void;
  /** A matching call gave an object that lacks the next function, or nobody saw what it gave. */
  lost(stop: Stop, given: { readonly value: unknown } | undefined): void;
}

/** One owner's way along a chain. */
export class Trail {
  private readonly root: Stop;
  private readonly levels: Map<Target, Stops>[];
  private readonly announced = new Set<Stop>();

  /**
   * @param least The trust that a link's own value needs in order to count.
   * @param onStop Hears of each stop that a call of the code's first puts on the chain.
   */
  constructor(
    private readonly chain: Chain,
    least: number,
    private readonly onStop: (stop: Stop) => void,
  ) {
    this.root = {
      level: 0,
      spec: chain.root,
      isOn: true,
      isFixed: true,
      isSpent: false,
      captured: [],
    };
    this.levels = chain.links.map(() => new Map<Target, Stops>());
    for (const { level, spec, trust } of chain.seeds) {
      const isFixed = trust === Trust.real;
      Object.assign(this.stopFor(level, spec), { isOn: trust >= least, isFixed });
    }
  }

  /** The stop at `level` that a call belongs to. */
  stopAt(level: number, target: Target, receiver: unknown, constructs: boolean): Stop | undefined {
    const stops = this.levels[level - 1]?.get(target);
    const stop =
      level === 0 ? this.root : (stops?.byHolder.get(unwrapped(receiver)) ?? stops?.latest);
    return stop?.spec.target === target && concerns(stop.spec, receiver, constructs)
      ? stop
      : undefined;
  }

  /** Notes a call, and gives the stops that it belongs to as they stand now. */
  pass(target: Target, receiver: unknown, constructs: boolean): Stop[] {
    const passed: Stop[] = [];
    for (let level = 0; level <= this.chain.last; level++) {
      const stop = this.stopAt(level, target, receiver, constructs);
      if (!stop) continue;
      // In `query.where(a).where(b)`, a call of one level is a call of the one before it too.
      if (passed.at(-1)?.level !== level - 1) stop.isSpent = true;
      passed.push({ ...stop });
    }
    return passed;
  }

  /**
   * Notes what a call at `from` gave. False if that lacks the next function.
   *
   * @param captured Undefined if the call did not match.
   */
  arrive(from: Stop, value: unknown, captured: readonly Captured[] | undefined): boolean {
    const spec = this.chain.reach(from.level + 1, value);
    if (!spec) return false;
    const stop = this.stopFor(from.level + 1, spec);
    stop.isOn = captured !== undefined || stop.isFixed || (stop.isOn && !stop.isSpent);
    stop.isSpent = false;
    if (!captured) return true;
    stop.captured = captured;
    if (!this.announced.has(stop)) {
      this.announced.add(stop);
      this.onStop(stop);
    }
    return true;
  }

  /** Takes in the calls that `ledger` has seen so far. */
  replay(ledger: Ledger, witness?: Witness): void {
    const history = [...ledger.targets()].flatMap((target) =>
      ledger.historyOf(target).calls.map((call) => [target, call] as const),
    );
    for (const [target, call] of history.sort(([, a], [, b]) => a.order - b.order)) {
      for (const stop of this.pass(target, call.receiver, call.constructs))
        this.replayAt(stop, call, witness);
    }
  }

  private replayAt(stop: Stop, call: RecordedCall, witness: Witness | undefined): void {
    const isLast = stop.level === this.chain.last;
    const [match] = stop.isOn && !isLast ? matchingCalls(stop.spec, [call]) : [];
    if (stop.isOn) witness?.called(stop, call, match !== undefined);
    if (isLast) return;
    const given = givenBy(call, this.chain.callAt(stop.level + 1).isAwaited === true);
    const captured = match && capturedBy(stop, match.captured, call.order);
    const hasArrived = given && this.arrive(stop, given.value, captured);
    if (match && !hasArrived) witness?.lost(stop, given);
  }

  private stopFor(level: number, spec: Spec & Located): Stop {
    const holder = spec.receiver ?? spec.holder;
    const byTarget = this.levels[level - 1] as Map<Target, Stops>;
    const stops = byTarget.get(spec.target) ?? { byHolder: new Map<unknown, Stop>() };
    byTarget.set(spec.target, stops);
    const stop = stops.byHolder.get(holder) ?? {
      ...{ level, spec, captured: [] },
      ...{ isOn: false, isFixed: false, isSpent: true },
    };
    stops.byHolder.set(holder, stop);
    stops.latest = stop;
    return stop;
  }
}

/** What a recorded call gave. Undefined if nobody saw it. */
function givenBy({ result }: RecordedCall, isAwaited: boolean): { value: unknown } | undefined {
  if (!result) return undefined;
  if (result.kind === 'returns') return isAwaited ? settled(result.value) : result;
  return result.kind === 'resolves' && isAwaited ? settled(result.value) : { value: undefined };
}
