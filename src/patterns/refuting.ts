// A refutation or a `forbidCall` holds when its predicates say no. One that can never say yes would
// let it hold whatever the code did.

import { isReference, sourceOf } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import type { ArgumentsPattern } from './arguments';
import type { Pattern, Witness } from './pattern';
import { Predicate } from './predicate';

const INNERMOST_BRACKETS = /\([^()]*\)/g;
const ONLY_EXPECT = /^(?:\w+|§)(?::[^=]+)?=>expect§(?:\.\w+§?)+$/;
const CHECKS = /\b(?:expect|assert)\b[.()]/;

function isOnlyExpect({ text }: Predicate): boolean {
  let rest = text.replace(/^where\((.*)\)$/s, '$1').replace(/\s/g, '');
  for (let before = ''; before !== rest;) rest = (before = rest).replace(INNERMOST_BRACKETS, '§');
  return ONLY_EXPECT.test(rest);
}

function predicatesIn(pattern: Pattern): Predicate[] {
  if (pattern instanceof Predicate) return [pattern];
  return pattern.parts().flatMap(([, part]) => predicatesIn(part));
}

/** Is told when a predicate has only thrown so far, and when it answers after all. */
interface Listener {
  raise(fault: Error): void;
  withdraw(fault: Error): void;
}

/** Follows the predicates of one check for a call's absence. */
export class Refuting implements Witness {
  /** For each predicate that has run: its error while it has only thrown, and else undefined. */
  private readonly faults = new Map<Pattern, MockeryError | undefined>();

  private constructor(
    private readonly check: string,
    private readonly listener: Listener | undefined,
  ) {}

  /**
   * Follows the predicates of `pattern` from now on. It is an error if one is just an `expect(...)`.
   *
   * @param check Names the check in a message.
   */
  static follow(
    check: string,
    pattern: ArgumentsPattern,
    listener?: Listener,
  ): Refuting | undefined {
    if (pattern.matchesAll) return undefined;
    const refuting = new Refuting(check, listener);
    const mute = predicatesIn(pattern).find(isOnlyExpect);
    if (mute) throw refuting.onlyExpects(mute);
    return (pattern.witness = refuting);
  }

  /** The error for a predicate that threw for every call that it was tried on, if one did. */
  get fault(): MockeryError | undefined {
    return [...this.faults.values()].find((fault) => fault);
  }

  answered(predicate: Predicate, verdict: unknown): void {
    const fault = this.faults.get(predicate);
    if (fault) this.listener?.withdraw(fault);
    this.faults.set(predicate, undefined);
    if (verdict === undefined && CHECKS.test(sourceOf(predicate.test)))
      throw this.onlyExpects(predicate);
  }

  threw(predicate: Predicate, error: unknown): void {
    if (this.faults.has(predicate)) return;
    const said = isReference(error) ? error.message : error;
    const fault = new MockeryError(
      `The predicate ${predicate.text} threw for every call that it was tried on, so ${this.check} ` +
        'could not fail. Make it return false for a value that it does not match.' +
        (typeof said === 'string' ? `\n\nIt threw: ${said.slice(0, 400)}` : ''),
    );
    this.faults.set(predicate, fault);
    this.listener?.raise(fault);
  }

  private onlyExpects({ text }: Predicate): MockeryError {
    return new MockeryError(
      `The predicate ${text} gives nothing when its check holds, so it never matches and ${this.check} ` +
        'could not fail. Return a boolean from it, as in (value) => value === 1.',
    );
  }
}
