import type { Written } from '../api/written';
import { locate, specOf, tryLocate } from '../api/written';
import { tagOf } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import { quietly } from '../foundation/quiet';
import type { Spec } from '../ledger/spec';
import { ArgumentsPattern } from '../patterns/arguments';
import { compileArguments } from '../patterns/compile';
import type { Located } from '../reach/watch';
import { reachedFrom } from './hop';
import type { Chained, Link } from './link';
import { isChained, Trust } from './link';

/** The function of one call of a chain, on the object that the test's own evaluation led to. */
export interface Seed {
  readonly level: number;
  readonly spec: Spec & Located;
  readonly trust: number;
}

/** A seam inside a generator or an async function cannot see the object that its call gives. */
function checkResultIsSeen({ target, site }: Located, next: Chained): void {
  const kind = target.definition && tagOf(target.fn);
  const isGenerator = kind?.includes('Generator');
  if (!isGenerator && (kind !== '[object AsyncFunction]' || next.isAwaited)) return;
  const call = site.text ?? site.name;
  throw new MockeryError(
    isGenerator
      ? `${site.name} is a generator, so a chain cannot go on from it. Stub or assert on ${call} itself.`
      : `${site.name} is async, so a chain can only go on from its value. Write (await ${call}).`,
  );
}

/** A written chain, taken apart. Its calls are numbered from 0, and each number is a level. */
export class Chain {
  readonly links: Link[] = [];
  readonly root: Spec & Located;
  readonly seeds: Seed[] = [];
  readonly patterns: ArgumentsPattern[];
  private readonly calls: Written[];

  constructor(
    written: Chained,
    private readonly arity?: number,
  ) {
    for (let at: Written = written; isChained(at); at = at.after.written)
      this.links.unshift(at.after);
    // A link that really ran took its inline functions as callbacks, not as predicates.
    const asCalled = ({ written: each, evaluated }: Link): Written =>
      evaluated?.trust === Trust.real ? { ...each, args: evaluated.args, isLiteral: false } : each;
    this.calls = [...this.links.map(asCalled), written];
    const first = this.links[0]?.subject as Located;
    // Patterns read their data now, though the functions that they are for may turn up later.
    this.patterns = this.calls.map(({ args, isLiteral = false }, level) =>
      args
        ? quietly(() => compileArguments(args, isLiteral))
        : ArgumentsPattern.ofArity(this.arityAt(level)),
    );
    this.root = this.specAt(0, first);
    for (const [index, { evaluated }] of this.links.entries()) {
      if (!evaluated) break;
      const { value, trust } = evaluated;
      const spec = this.reach(index + 1, value, trust === Trust.real ? locate : tryLocate);
      if (spec) this.seeds.push({ level: index + 1, spec, trust });
    }
    for (const [level, { subject }] of this.links.entries())
      if (subject) checkResultIsSeen(subject, this.callAt(level + 1));
  }

  /** The level of the last call. */
  get last(): number {
    return this.links.length;
  }

  /** The call at a level above 0. */
  callAt(level: number): Chained {
    return this.calls[level] as Chained;
  }

  /** The call at `level`, on what the one before it gave. Undefined if that has no such function. */
  reach(level: number, value: unknown, find = tryLocate): (Spec & Located) | undefined {
    const call = this.callAt(level);
    const subject = find(reachedFrom(value, call, call));
    return subject && this.specAt(level, subject);
  }

  /** The call at `level` as a spec for `subject`. */
  specAt(level: number, subject: Located): Spec & Located {
    const call = this.calls[level] as Written;
    const { at, name, text } = call;
    const located = {
      ...subject,
      constructs: call.args ? call.isNew === true : undefined,
      site: text === undefined ? { at, name } : { at, name, text },
    };
    if (subject.target.transport) return specOf(located, call, this.arityAt(level));
    return { ...located, pattern: this.patterns[level] as ArgumentsPattern };
  }

  /** Whether `other` is this chain, written again. */
  repeats(other: Chain): boolean {
    const isSameCall = (call: Written, index: number): boolean => {
      const twin = other.calls[index];
      if (!twin || twin.isNew !== call.isNew) return false;
      if (!this.patterns[index]?.equals(other.patterns[index] as ArgumentsPattern)) return false;
      if (!isChained(call) || !isChained(twin)) return true;
      return (
        call.keys.length === twin.keys.length && call.keys.every((key, at) => key === twin.keys[at])
      );
    };
    return (
      other.root.target === this.root.target &&
      other.root.receiver === this.root.receiver &&
      other.last === this.last &&
      this.calls.every(isSameCall)
    );
  }

  private arityAt(level: number): number | undefined {
    return level === this.last ? this.arity : undefined;
  }
}
