import type { CannotTell, Verdict } from '../values/cannot-tell';
import { snapshotsOf } from '../values/snapshots';
import { any, rest } from './any';
import type { Attempt, Pattern, Witness } from './pattern';
import { Comparison } from './pattern';
import { Sequence } from './sequence';

/** How many arguments count: all but trailing ones that are undefined or that the function cannot see. */
function significantCount(args: readonly unknown[], visible: number): number {
  let count = args.length < visible ? args.length : visible;
  while (count > 0 && args[count - 1] === undefined) count--;
  return count;
}

/** The pattern of a whole call. */
export class ArgumentsPattern extends Sequence {
  /** Any arguments, or with `arity` any that many. */
  static ofArity(arity: number | undefined): ArgumentsPattern {
    return arity === undefined
      ? anyArguments
      : new ArgumentsPattern(new Array<Pattern>(arity).fill(any));
  }

  /** True if every call matches. */
  get matchesAll(): boolean {
    return this.head.length === 0 && this.tail?.length === 0;
  }

  /** Is told of its predicates' runs, if a check relies on their "no". */
  witness: Witness | undefined = undefined;

  /** @param visible How many arguments the function can see. */
  verdictOn(args: readonly unknown[], attempt: Attempt, visible: number): Verdict {
    attempt.captured = attempt.doubt = undefined;
    attempt.snapshots = attempt.isSimple ? undefined : snapshotsOf(args);
    attempt.witness = this.witness;
    return this.fits(args, attempt, visible) && (attempt.doubt ?? true);
  }

  /** As `verdictOn`, for a caller that needs a yes or a no. */
  matches(args: readonly unknown[], attempt: Attempt, visible = args.length): boolean {
    const verdict = this.verdictOn(args, attempt, visible);
    if (typeof verdict === 'boolean') return verdict;
    throw verdict.error('a call matches its pattern');
  }

  private fits(args: readonly unknown[], attempt: Attempt, visible: number): boolean {
    const { head } = this;
    if (this.tail) return this.matchesAnyLength(args, attempt, visible);
    if (args.length !== head.length) {
      if (args.length < head.length || significantCount(args, visible) > head.length) return false;
    }
    for (let index = 0; index < head.length; index++) {
      if (!(head[index] as Pattern).meets(args[index], attempt)) return false;
    }
    return true;
  }

  private matchesAnyLength(args: readonly unknown[], attempt: Attempt, visible: number): boolean {
    const shortest = this.tail?.length ? significantCount(args, visible) : args.length;
    let doubt: CannotTell | undefined;
    for (let length = args.length; length >= shortest; length--) {
      attempt.captured = attempt.doubt = undefined;
      if (!this.matchesEnds(args, length, attempt)) continue;
      doubt = attempt.doubt;
      if (!doubt) return true;
    }
    return doubt !== undefined && attempt.cannotTell(doubt);
  }

  /** Finds where a call departs from the pattern. */
  compareCall(args: readonly unknown[], visible: number): Comparison {
    const comparison = new Comparison();
    comparison.attempt.snapshots = snapshotsOf(args);
    const needed = this.head.length + (this.tail?.length ?? 0);
    const length = Math.max(significantCount(args, visible), Math.min(args.length, needed));
    this.compareItems(args, length, { path: [], pinned: undefined }, comparison);
    return comparison;
  }

  protected mayFallShort(): boolean {
    return false;
  }
}

const anyArguments = new ArgumentsPattern([rest]);
