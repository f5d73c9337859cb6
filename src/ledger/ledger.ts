import { Budget } from './budget';
import { callCount } from './call';
import type { RecordedCall } from './history';
import { Page } from './page';
import type { Spec, Subject } from './spec';
import { concerns, isWithin } from './spec';
import type { Expectation } from './stub';
import type { Target } from './target';
import { allows } from './times';

/** The calls of a subject that an owner can see. */
export interface Seen {
  readonly calls: readonly RecordedCall[];
  /** How many more calls of the target came after the limit. */
  readonly overflow: number;
  /** For a chain whose last function had no call: the first link that none matched, and its calls. */
  readonly missedLink?: { readonly spec: Spec; readonly calls: readonly RecordedCall[] };
}

const NO_PAGES = new Map<Target, Page>();

/** One owner's stubs, expectations and calls. What it lacks, the enclosing ledger may have. */
export class Ledger {
  readonly budget = new Budget();
  // Most suites, and every test that mocks nothing, never need a Map of their own.
  private byTarget = NO_PAGES;

  constructor(public parent: Ledger | undefined) {}

  get pages(): ReadonlyMap<Target, Page> {
    return this.byTarget;
  }

  /** The target's page here, if it has one. */
  find(target: Target): Page | undefined {
    return this.byTarget === NO_PAGES ? undefined : this.byTarget.get(target);
  }

  /** The target's page here, made on first use. */
  page(target: Target): Page {
    let page = this.find(target);
    if (page) return page;
    if (this.byTarget === NO_PAGES) this.byTarget = new Map();
    this.byTarget.set(target, (page = new Page(this.budget)));
    return page;
  }

  /** The targets that have a page here or in an enclosing ledger. */
  targets(): Set<Target> {
    return new Set([...this.pages.keys(), ...(this.parent?.targets() ?? [])]);
  }

  /** The target's pages here and in the enclosing ledgers, innermost first. */
  pagesOf(target: Target, own = this.find(target)): Page[] {
    const pages = own ? [own] : [];
    for (let outer = this.parent; outer; outer = outer.parent) {
      const page = outer.find(target);
      if (page) pages.push(page);
    }
    return pages;
  }

  /** Whether this ledger or an enclosing one records the target's calls on `receiver`. */
  watches(target: Target, receiver: unknown): boolean {
    return (
      this.find(target)?.watches(receiver) || (this.parent?.watches(target, receiver) ?? false)
    );
  }

  /** The target's calls here and in the enclosing ledgers, oldest first, but for those cleared. */
  historyOf(target: Target): Seen {
    let calls: readonly RecordedCall[] = [];
    let overflow = 0;
    for (const { history, cleared } of this.pagesOf(target).reverse()) {
      for (const [receiver, last] of cleared ?? []) {
        calls = calls.filter((call) => call.order > last || !isWithin(call.receiver, receiver));
        if (receiver === undefined) overflow = 0;
      }
      calls = calls.concat(history.calls);
      overflow += history.overflow;
    }
    return { calls, overflow };
  }

  /** The subject's calls, oldest first. */
  callsOf(subject: Subject): Seen {
    const { calls, overflow } = this.historyOf(subject.target);
    return {
      calls: calls.filter((call) => concerns(subject, call.receiver, call.constructs)),
      overflow,
    };
  }

  /** Forgets the target's calls so far, on `receiver` or on all. The enclosing ledgers keep theirs, unseen from here. */
  clearCalls(target: Target, receiver: object | undefined): void {
    this.find(target)?.forgetCalls(receiver);
    if (!this.parent?.historyOf(target).calls.length) return;
    (this.page(target).cleared ??= new Map()).set(receiver, callCount());
  }

  /** The expectations whose count is not met, oldest first. */
  unmet(): Expectation[] {
    const unmet: Expectation[] = [];
    for (const { expectations } of this.pages.values()) {
      for (const each of expectations) if (!allows(each.count, each.used)) unmet.push(each);
    }
    return unmet.sort((a, b) => a.order - b.order);
  }

  /** Forgets every stub, expectation and call. What was watched stays watched. */
  forget(): void {
    for (const page of this.pages.values()) page.forget(undefined);
  }

  /** Drops every page. */
  clear(): void {
    this.byTarget = NO_PAGES;
  }
}
