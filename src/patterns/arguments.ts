import { any, rest } from './any';
import type { Attempt, Pattern } from './pattern';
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

  /** @param visible How many arguments the function can see. */
  matches(args: readonly unknown[], attempt: Attempt, visible = args.length): boolean {
    const { head } = this;
    if (this.tail) return this.matchesAnyLength(args, attempt, visible);
    if (args.length !== head.length) {
      if (args.length < head.length || significantCount(args, visible) > head.length) return false;
    }
    for (let index = 0; index < head.length; index++) {
      if (!(head[index] as Pattern).matches(args[index], attempt)) return false;
    }
    return true;
  }

  private matchesAnyLength(args: readonly unknown[], attempt: Attempt, visible: number): boolean {
    const shortest = this.tail?.length ? significantCount(args, visible) : args.length;
    for (let length = args.length; length >= shortest; length--) {
      attempt.captured = undefined;
      if (this.matchesEnds(args, length, attempt)) return true;
    }
    return false;
  }

  /** Whether the verdict can depend on what is inside the argument at `index`. */
  readsContentAt(index: number): boolean {
    const inHead = this.head[index];
    return inHead ? inHead.readsContent() : (this.tail ?? []).some((item) => item.readsContent());
  }

  /** Finds where a call departs from the pattern. */
  compareCall(args: readonly unknown[], visible: number): Comparison {
    const comparison = new Comparison();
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
