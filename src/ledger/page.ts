import { getPrototypeOf, isReference } from '../foundation/builtins';
import type { Budget } from './budget';
import { History } from './history';
import type { Closing, Spec, Subject } from './spec';
import { DETACHED, isWithin } from './spec';
import type { Expectation } from './stub';
import { StubList } from './stub-list';

/** Where in a test a stub was made: its body, or a `beforeEach` that so many blocks enclose. */
export type Level = 'body' | number;

/** All that one owner holds about one target. */
export class Page {
  body: StubList | undefined = undefined;
  /** The body's stubs, then those of each block's `beforeEach` from the innermost outwards. */
  lists: readonly StubList[] = [];
  private beforeEach: (StubList | undefined)[] | undefined = undefined;
  expectations: Expectation[] = [];
  /** Every expectation before this one is used up. */
  firstOpen = 0;
  forbidden: Spec[] = [];
  closed: Closing[] = [];
  /** The stubs of enclosing owners no longer answer. */
  sealed = false;
  readonly history: History;
  /** From `clearCalls`: for a receiver, or for all, the last call of an enclosing owner that is hidden. */
  cleared: Map<object | undefined, number> | undefined = undefined;
  /** How the target was first named here. Undefined until it is watched. */
  subject: Subject | undefined = undefined;
  /** How many times it has been named here. */
  namings = 0;
  private watchesAll = false;
  private receivers: Set<unknown> | undefined = undefined;

  constructor(budget: Budget) {
    this.history = new History(budget);
  }

  stubsAt(level: Level): StubList {
    let list = level === 'body' ? this.body : this.beforeEach?.[level];
    if (list) return list;
    list = new StubList();
    if (level === 'body') this.body = list;
    else (this.beforeEach ??= [])[level] = list;
    const lists = [this.body, ...(this.beforeEach?.toReversed() ?? [])];
    this.lists = lists.filter((each) => each !== undefined);
    return list;
  }

  watch(subject: Subject): void {
    this.subject ??= subject;
    this.namings++;
    if (subject.receiver === undefined) this.watchesAll = true;
    else (this.receivers ??= new Set()).add(subject.receiver);
  }

  /** Whether calls on `receiver` are recorded. */
  watches(receiver: unknown): boolean {
    if (this.watchesAll || (receiver === DETACHED && this.receivers)) return true;
    for (let at = receiver; this.receivers && isReference(at); at = getPrototypeOf(at)) {
      if (this.receivers.has(at)) return true;
    }
    return false;
  }

  /** An expectation or a `once()` stub that was used up may be open again. */
  reconsider(): void {
    this.firstOpen = 0;
    for (const list of this.lists) list.firstUnused = 0;
  }

  dropStubs(selects: (subject: Subject) => boolean): void {
    for (const list of this.lists) list.drop(selects);
  }

  /** Drops the selected fakes that the body made, or that any `beforeEach` did. */
  dropFakes(level: Level, selects: (subject: Subject) => boolean): void {
    for (const list of this.lists) {
      if ((list === this.body) === (level === 'body'))
        list.fakes = list.fakes.filter(({ spec }) => !selects(spec));
    }
  }

  /** Forgets the stubs, expectations and calls on `receiver`, or all of them. It stays watched. */
  forget(receiver: object | undefined): void {
    this.firstOpen = 0;
    this.forgetCalls(receiver);
    if (receiver === undefined) {
      this.body = this.beforeEach = undefined;
      this.lists = [];
      this.expectations = [];
      this.forbidden = [];
      this.closed = [];
      this.sealed = false;
      return;
    }
    const selects = (entry: { receiver: unknown }): boolean => isWithin(entry.receiver, receiver);
    this.dropStubs(selects);
    this.expectations = this.expectations.filter(({ spec }) => !selects(spec));
    this.forbidden = this.forbidden.filter((spec) => !selects(spec));
    this.closed = this.closed.filter((spec) => !selects(spec));
  }

  /** Forgets the calls on `receiver`, or all of them. */
  forgetCalls(receiver: object | undefined): void {
    const { history } = this;
    if (receiver === undefined) history.clear();
    else history.calls = history.calls.filter((call) => !isWithin(call.receiver, receiver));
  }
}
