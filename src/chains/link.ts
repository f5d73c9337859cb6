import { sortCalls } from '../api/matching-calls';
import type { Written } from '../api/written';
import { locate, specOf, tryLocate, valueOf } from '../api/written';
import { peek } from '../dispatch/aside';
import { cross } from '../dispatch/perform';
import type { Fn, Members } from '../foundation/builtins';
import { apply, construct } from '../foundation/builtins';
import { aside, quietly } from '../foundation/quiet';
import { Call } from '../ledger/call';
import type { Target } from '../ledger/target';
import { callOwner } from '../ownership/current';
import type { Owner } from '../ownership/owner';
import type { Located } from '../reach/watch';
import { isRunnerMock, unwrapped } from '../values/identity';
import type { Hop } from './hop';
import { reachedFrom } from './hop';
import { valuesOf } from './link-arguments';

/** What the macro makes of a call, or a name, that goes on from another call. */
export interface Chained extends Written, Hop {
  readonly after: Link;
}

/** Whether it goes on from another call. */
export function isChained(written: Written): written is Chained {
  return 'after' in written;
}

/**
 * How far the value of a link that the test evaluated stands for what the code's calls of it give.
 * Each level allows all that those before it do.
 */
export const Trust = {
  /** It gave its own receiver back, which says nothing of the call. Only a stub covers that object. */
  fluent: 0,
  /** It is a mock's. An expectation or `forbidCall` covers the object too. */
  mock: 1,
  /** A stub gave it. An assertion covers the object too. */
  stubbed: 2,
  /** The real function gave it. The object is covered even if the code gets it by other arguments. */
  real: 3,
} as const;

/** Whether the target's real function, if it has one, must not run. */
export function isSwitchedOff(target: Target, { ledger }: Owner): boolean {
  return !!target.mock || ledger.pagesOf(target).some(({ closed }) => closed.length > 0);
}

/** A call of a chain that another goes on from. With no wildcard up to here, it is evaluated at once. */
export class Link {
  /** Its function, if that is known before the code runs. */
  readonly subject: Located | undefined;
  /** What it gave the test, and the arguments for that. */
  evaluated:
    { value: unknown; readonly args: readonly unknown[]; readonly trust: number } | undefined;
  private run: (() => unknown) | undefined;
  private isAsync = false;
  private second: { readonly value: unknown } | undefined;

  constructor(
    readonly written: Written,
    private readonly isAsserted: boolean,
  ) {
    const before = isChained(written) ? written.after.evaluated : undefined;
    if (isChained(written) && !before) return;
    const named = isChained(written) ? reachedFrom(before?.value, written, written) : written;
    const args = quietly(() => valuesOf(written.args ?? []));
    const isSure = !before || before.trust === Trust.real;
    this.subject = isSure ? locate(named) : tryLocate(named);
    if (args && this.subject) this.evaluate(named, this.subject, args, before?.trust ?? Trust.real);
  }

  private evaluate(named: Written, subject: Located, args: unknown[], most: number): void {
    const { target, holder } = subject;
    const isNew = this.written.isNew === true;
    const self = 'holder' in named ? named.holder : undefined;
    const isMocked = isSwitchedOff(target, callOwner()) || isRunnerMock(target.fn);
    if (isMocked && this.isAsserted) return;
    const isStubbed = peek(target, new Call(args, unwrapped(self), isNew)) !== undefined;
    if (isMocked && !isStubbed && !isRunnerMock(target.fn)) return;

    // A holder may be a seam itself, with a fake behind it.
    const isPlain = self === holder || named.key === undefined || self === undefined;
    const fn = (isPlain ? valueOf(named) : (self as Members)[named.key]) as Fn;
    const isSeam = fn !== unwrapped(fn) || !!target.mock || target.hasInnerSeam;
    this.run = () =>
      aside(() => {
        if (!isSeam) return cross({ target, real: fn }, self, args, isNew ? fn : undefined);
        return isNew ? (construct(fn, args) as unknown) : apply(fn, self, args);
      });
    const value = this.run();
    let trust: number = isMocked ? Trust.mock : isStubbed ? Trust.stubbed : Trust.real;
    if (self !== undefined && unwrapped(value) === unwrapped(self)) trust = Trust.fluent;
    this.evaluated = { value, args, trust: Math.min(trust, most) };
  }

  /** What `await link` expands to. */
  async awaited(): Promise<this> {
    const { evaluated, subject, run } = this;
    this.isAsync = true;
    if (!evaluated || !subject || !run) return this;
    evaluated.value = await evaluated.value;
    if (!this.isAsserted) return this;
    const spec = specOf(subject, { ...this.written, args: evaluated.args, isLiteral: false });
    const { matches } = sortCalls(spec, callOwner().ledger.callsOf(spec).calls);
    // Without a result of the code's to compare with, only a second one can tell a factory.
    if (matches.length === 0) this.second = { value: await run() };
    return this;
  }

  /** What it gives when it is evaluated again, which tells a factory from a registry. Undefined if that would take waiting. */
  again(): { readonly value: unknown } | undefined {
    if (this.run && !this.isAsync) this.second ??= { value: this.run() };
    return this.second;
  }
}

/** What each call of a chain but the last expands to. */
export function link(written: Written, isAsserted = false): Link {
  return new Link(written, isAsserted);
}
