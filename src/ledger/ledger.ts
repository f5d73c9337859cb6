import { limits } from '../limits';
import type { Budget, RecordedCall } from './history';
import { Page } from './page';
import type { Subject } from './spec';
import { concerns } from './spec';
import type { Expectation } from './stub';
import type { Target } from './target';
import { allows } from './times';

/** The calls of a subject that an owner can see. */
export interface Seen {
  readonly calls: readonly RecordedCall[];
  /** How many more calls of the target came after the limit. */
  readonly overflow: number;
}

/** One owner's stubs, expectations and calls. What it lacks, the enclosing ledger may have. */
export class Ledger {
  readonly pages = new Map<Target, Page>();
  private readonly budget: Budget = { bytes: limits.bytesPerTest };

  constructor(public parent: Ledger | undefined) {}

  /** The target's page here, made on first use. */
  page(target: Target): Page {
    let page = this.pages.get(target);
    if (!page) this.pages.set(target, (page = new Page(this.budget)));
    return page;
  }

  /** The target's pages here and in the enclosing ledgers, innermost first. */
  pagesOf(target: Target): Page[] {
    const pages = this.parent ? this.parent.pagesOf(target) : [];
    const page = this.pages.get(target);
    if (page) pages.unshift(page);
    return pages;
  }

  /** Whether this ledger or an enclosing one records the target's calls on `receiver`. */
  watches(target: Target, receiver: unknown): boolean {
    return (
      this.pages.get(target)?.watches(receiver) || (this.parent?.watches(target, receiver) ?? false)
    );
  }

  /** The subject's calls, oldest first. */
  callsOf(subject: Subject): Seen {
    const calls: RecordedCall[] = [];
    let overflow = 0;
    for (const { history } of this.pagesOf(subject.target).reverse()) {
      overflow += history.overflow;
      for (const call of history.calls) {
        if (concerns(subject, call.receiver, call.constructs)) calls.push(call);
      }
    }
    return { calls, overflow };
  }

  /** The expectations whose count is not met. */
  unmet(): Expectation[] {
    const unmet: Expectation[] = [];
    for (const { expectations } of this.pages.values()) {
      for (const each of expectations) if (!allows(each.count, each.used)) unmet.push(each);
    }
    return unmet;
  }

  /** Forgets every stub, expectation and call. What was watched stays watched. */
  forget(): void {
    for (const page of this.pages.values()) page.forget(undefined);
    this.budget.bytes = limits.bytesPerTest;
  }
}
