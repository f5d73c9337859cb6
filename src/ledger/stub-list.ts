import { Twin } from '../patterns/twin';
import type { CannotTell } from '../values/cannot-tell';
import type { Call } from './call';
import { matchesCall, undecided, verdictOn } from './call';
import { hides } from './hiding';
import type { Spec, Subject } from './spec';
import type { Stub } from './stub';
import { StubIndex } from './stub-index';

// Up to here, trying each stub is as fast as asking the index.
const FEW = 8;

function repeats(a: Spec, b: Spec, orMayBe = false): boolean {
  return (
    a.receiver === b.receiver &&
    a.constructs === b.constructs &&
    a.isOnChain === b.isOnChain &&
    a.pattern.equals(b.pattern, orMayBe)
  );
}

/** One target's stubs at one level, in the order in which they are tried. */
export class StubList {
  stubs: Stub[] = [];
  /** The functions of `stubWith` fakes. They answer what the stubs leave. */
  fakes: Stub[] = [];
  /** The `once()` stubs, oldest first. They go before the others. */
  private once: Stub[] = [];
  /** Every one of those before this is used. */
  firstUnused = 0;
  private index: StubIndex | undefined = undefined;

  /** The stubs that are no fakes, in the order in which they are tried. Some may be used up. */
  get all(): readonly Stub[] {
    return this.once.length === 0 ? this.stubs : [...this.once, ...this.stubs];
  }

  /** Adds a stub, or replaces one with the same pattern. Returns an earlier stub that hides it. */
  add(stub: Stub): Stub | undefined {
    if (stub.once) return void this.once.push(stub);
    const { stubs } = this;
    let hiding: Stub | undefined;
    for (const position of this.index?.forPattern(stub.spec.pattern) ?? stubs.keys()) {
      const earlier = stubs[position] as Stub;
      if (repeats(earlier.spec, stub.spec)) {
        stubs[position] = stub;
        return hiding;
      }
      if (!hiding && hides(earlier.spec, stub.spec)) hiding = earlier;
    }
    stubs.push(stub);
    if (this.index) this.index.add(stub.spec.pattern, stubs.length - 1);
    else this.reindex();
    return hiding;
  }

  /** Adds the function of a fake, before earlier fakes. Returns a stub that hides it. */
  addFake(fake: Stub): Stub | undefined {
    this.fakes.unshift(fake);
    return this.stubs.find(({ spec }) => hides(spec, fake.spec));
  }

  /**
   * The first stub that matches. An earlier one that may match is an error, unless it could match
   * only by having the same pattern, in which case the later one would have replaced it.
   */
  find(call: Call): Stub | undefined {
    const once = this.firstUnused < this.once.length ? this.findOnce(call) : undefined;
    if (once) return once;
    const { stubs } = this;
    const positions = this.index?.forCall(call.args);
    const count = positions ? positions.length : stubs.length;
    let unsure: [Spec, CannotTell][] | undefined;
    for (let index = 0; index < count; index++) {
      const stub = stubs[positions ? (positions[index] as number) : index] as Stub;
      const verdict = verdictOn(stub.spec, call);
      if (verdict === false) continue;
      if (verdict !== true) (unsure ??= []).push([stub.spec, verdict]);
      else if (!unsure || unsure.every(([spec]) => repeats(spec, stub.spec, true))) return stub;
    }
    if (unsure?.[0]) throw undecided(...unsure[0]);
    return this.fakes.find((fake) => matchesCall(fake.spec, call));
  }

  /** Notes on a call the twin that its arguments are, if one of the stubs has it. */
  findTwin(call: Call): void {
    const { stubs } = this;
    // To ask the index would read the arguments, and so run their getters, before they are copied.
    if (this.index) return;
    for (let index = 0; index < stubs.length; index++) {
      const stub = stubs[index] as Stub;
      if (stub.twin === undefined) stub.twin = Twin.of(stub.spec.pattern);
      call.objects = stub.twin?.objectsIn(call.args);
      if (!call.objects) continue;
      call.twin = stub.twin as Twin;
      call.isSimple = true;
      return;
    }
  }

  /** Drops the stubs and fakes whose subject is selected. */
  drop(selects: (subject: Subject) => boolean): void {
    this.stubs = this.stubs.filter((stub) => !selects(stub.spec));
    this.once = this.once.filter((stub) => !selects(stub.spec));
    this.firstUnused = 0;
    this.fakes = this.fakes.filter((fake) => !selects(fake.spec));
    this.reindex();
  }

  private findOnce(call: Call): Stub | undefined {
    for (let index = this.firstUnused; index < this.once.length; index++) {
      const stub = this.once[index] as Stub;
      if (stub.once?.isUsed) {
        if (index === this.firstUnused) this.firstUnused++;
      } else if (matchesCall(stub.spec, call)) return stub;
    }
    return undefined;
  }

  private reindex(): void {
    const index = (this.index = this.stubs.length > FEW ? new StubIndex() : undefined);
    if (index)
      for (const [position, stub] of this.stubs.entries()) index.add(stub.spec.pattern, position);
  }
}
