import { limits } from '../limits';
import { Copier, PastLimit } from '../patterns/copy';
import type { Call } from './call';
import type { Site } from './spec';

/** A call, with its arguments as they were when it was made. */
export interface RecordedCall {
  readonly order: number;
  readonly args: readonly unknown[];
  readonly receiver: unknown;
  readonly constructs: boolean;
  /** The stub or expectation that answered. */
  answeredBy: Site | undefined;
  /** Rare facts, kept apart so that the usual record stays small. */
  notes: CallNotes | undefined;
}

/** What is unusual about a recorded call. */
export interface CallNotes {
  /** By index, the arguments held by reference because of a limit, and which limit. */
  uncopied?: Map<number, string>;
  /** It was read back from a runner's mock, so its place among other calls is unknown. */
  unordered?: true;
  /** Where it was made, if `explain` is in use, and how many frames lie above the caller's. */
  trace?: { readonly from: { stack?: string }; readonly skip: number };
}

/** The memory that one owner's copies may still take. */
export interface Budget {
  bytes: number;
}

const SPENT = `came after this test had recorded ${limits.bytesPerTest / 2 ** 20} MiB of arguments`;

/** One owner's calls of one target, oldest first. */
export class History {
  calls: RecordedCall[] = [];
  /** How many calls came after the limit. They were counted, and nothing more. */
  overflow = 0;

  constructor(private readonly budget: Budget) {}

  /** Records a call. Only the `visible` arguments are copied: `ids.map(find)` passes all of `ids` each time. */
  record({ order, args, receiver, constructs }: Call, visible: number): RecordedCall | undefined {
    if (this.calls.length >= limits.calls) {
      this.overflow++;
      return undefined;
    }
    const copies = args.slice();
    const call = {
      order,
      args: copies,
      receiver,
      constructs,
      answeredBy: undefined,
      notes: undefined,
    };
    for (let index = 0; index < copies.length && index < visible; index++) {
      const arg = copies[index];
      if (typeof arg === 'object' && arg !== null) copies[index] = this.copy(arg, index, call);
    }
    this.calls.push(call);
    return call;
  }

  private copy(arg: object, index: number, call: RecordedCall): unknown {
    let limit = SPENT;
    if (this.budget.bytes > 0) {
      const copier = new Copier();
      try {
        const copy = copier.copy(arg);
        this.budget.bytes -= copier.weight;
        return copy;
      } catch (error) {
        limit = error instanceof PastLimit ? error.limit : `could not be copied (${String(error)})`;
      }
    }
    ((call.notes ??= {}).uncopied ??= new Map()).set(index, limit);
    return arg;
  }
}
