import { isReference } from '../foundation/builtins';
import { limits } from '../foundation/limits';
import type { Twin } from '../patterns/twin';
import { Copier } from '../values/copy';
import type { Budget } from './budget';
import type { Call } from './call';
import type { Step } from './outcome';
import type { Site } from './site';

/** A call, with its arguments as they were when it was made. */
export interface RecordedCall {
  readonly order: number;
  /** One that was past a limit is an `Uncopied`. */
  readonly args: readonly unknown[];
  /** As in `Attempt`. */
  readonly isSimple: boolean;
  readonly receiver: unknown;
  readonly constructs: boolean;
  /** The stub or expectation that answered. */
  answeredBy: Site | undefined;
  /** What it gave, if that is known: a stub's step, or the value of a call that was followed. */
  result: Step | undefined;
  /** Where it was made, if `explain` is in use, and how many frames lie above the caller's. */
  trace: { readonly from: { stack?: string }; readonly skip: number } | undefined;
}

/** A call whose arguments were a stub's twin. They are copied from that, if anything reads them. */
class TwinCall implements RecordedCall {
  readonly order: number;
  readonly receiver: unknown;
  readonly constructs: boolean;
  answeredBy: RecordedCall['answeredBy'] = undefined;
  result: RecordedCall['result'] = undefined;
  trace: RecordedCall['trace'] = undefined;
  private copies: readonly unknown[] | undefined = undefined;

  constructor(
    call: Call,
    private readonly twin: Twin,
    private readonly objects: readonly object[],
  ) {
    this.order = call.order;
    this.receiver = call.receiver;
    this.constructs = call.constructs;
  }

  get args(): readonly unknown[] {
    return (this.copies ??= this.twin.copy(this.objects));
  }

  get isSimple(): true {
    return true;
  }
}

/** One owner's calls of one target, oldest first. */
export class History {
  calls: RecordedCall[] = [];
  /** How many calls came after the limit. They were counted, and nothing more. */
  overflow = 0;
  /** What its copies have taken from the budget. */
  private bytes = 0;
  private spareBytes = 0;

  constructor(private readonly budget: Budget) {}

  /**
   * Records a call, and notes on it whether its arguments are simple.
   * Only the `visible` ones are copied: `ids.map(find)` passes all of `ids` each time. A function
   * that declares no parameter is most often a fake, whose arguments are the point, so it keeps all.
   */
  record(call: Call, visible: number): RecordedCall | undefined {
    if (this.calls.length >= limits.calls) {
      this.overflow++;
      return undefined;
    }
    const { twin, objects } = call;
    const recorded =
      twin && objects && call.args.length <= visible && this.budget.bytes > 0
        ? this.share(call, twin, objects)
        : this.copy(call, visible);
    this.calls.push(recorded);
    return recorded;
  }

  private share(call: Call, twin: Twin, objects: readonly object[]): RecordedCall {
    const { weight } = twin;
    this.bytes += weight;
    this.budget.bytes -= weight;
    return new TwinCall(call, twin, objects);
  }

  private copy(call: Call, visible: number): RecordedCall {
    const { budget } = this;
    const { bytes, spareBytes } = budget;
    const args = call.args.slice();
    let isSimple = true;
    for (let index = 0; index < args.length; index++) {
      const arg = args[index];
      if (!isReference(arg)) continue;
      const copier = index < visible || visible === 0 ? new Copier() : undefined;
      if (copier) budget.record(args, index, copier, visible === 0);
      isSimple &&= copier?.isSimple === true;
    }
    this.bytes += bytes - budget.bytes;
    this.spareBytes += spareBytes - budget.spareBytes;
    call.isSimple = isSimple;

    const { order, receiver, constructs } = call;
    return {
      order,
      args,
      isSimple,
      receiver,
      constructs,
      answeredBy: undefined,
      result: undefined,
      trace: undefined,
    };
  }

  /** Forgets every call, and gives their memory back to the budget. */
  clear(): void {
    this.budget.bytes += this.bytes;
    this.budget.spareBytes += this.spareBytes;
    this.calls = [];
    this.overflow = this.bytes = this.spareBytes = 0;
  }
}
