import { isJudged } from '../foundation/errors';
import { Ledger } from '../ledger/ledger';
import type { Level } from '../ledger/page';
import type { Target } from '../ledger/target';
import { limits } from '../foundation/limits';
import type { Mode } from '../types/ownership';

/**
 * A `test` owns what it makes. A `suite` owns what a file, a `describe` body or a `beforeAll` makes.
 * A `bystander` stands for no one: it sees its suite's stubs and records nothing.
 */
type OwnerKind = 'test' | 'suite' | 'bystander';

/** Runs when an owner ends. What it returns fails the owner. */
type Finisher = () => Error | undefined;

/** A test or suite, and everything that ends with it. */
export class Owner {
  readonly ledger: Ledger;
  /** Its code is running: a test from start to end, a suite while it is defined or in its hooks. */
  active = false;
  ended = false;
  /** Another test may run beside it. */
  concurrent = false;
  /** It owns what the top of a test file makes. */
  isFile = false;
  /** A test has run in this suite. */
  used = false;
  /** The runner gave up on its code, or on one of its hooks, which may still be running. */
  timedOut = false;
  /** It stands for a test that has ended, so it uses nothing up and can fail nothing. */
  isLate = false;
  level: Level = 'body';
  mode: Mode | undefined = undefined;
  /** For `withMocks` inside a test: that test. */
  outer: Owner | undefined = undefined;
  /** Each watches a function that an assertion names, and is run again as each test starts. */
  watchers: (() => void)[] = [];
  /** Errors that fail the owner unless they reach the test itself. */
  held: unknown[] = [];
  /** More errors were held at once than the limit allows. */
  hasLostErrors = false;
  finishers: Finisher[] = [];
  /** For a suite: the targets that its tests and inner suites called. Their histories ended with them. */
  calledInside: WeakSet<Target> | undefined = undefined;
  private settings: Map<symbol, unknown> | undefined = undefined;
  private ownBystander: Owner | undefined = undefined;
  private enclosing: Owner | undefined;

  constructor(
    readonly kind: OwnerKind,
    parent: Owner | undefined,
  ) {
    this.enclosing = parent;
    this.ledger = new Ledger(parent?.ledger);
  }

  /** The suite whose stubs this owner also sees. */
  get parent(): Owner | undefined {
    return this.enclosing;
  }

  set parent(parent: Owner | undefined) {
    this.enclosing = parent;
    this.ledger.parent = parent?.ledger;
  }

  /** The owner of the calls that are made in this suite and belong to no test. */
  get bystander(): Owner {
    return (this.ownBystander ??= new Owner('bystander', this));
  }

  /** The mode chosen here or in the nearest enclosing suite. */
  get effectiveMode(): Mode {
    return this.mode ?? this.enclosing?.effectiveMode ?? 'auto';
  }

  /** Reads a value that lasts as a stub made in the same place would. */
  setting(key: symbol): unknown {
    return this.settings?.has(key) ? this.settings.get(key) : this.enclosing?.setting(key);
  }

  /** Sets a value for `setting`. */
  set(key: symbol, value: unknown): void {
    (this.settings ??= new Map()).set(key, value);
  }

  /**
   * Fails the owner with `error` when it ends, unless the error reaches the test itself first. An
   * error that passes several places on its way out is held once.
   */
  hold(error: unknown): void {
    if (this.kind === 'bystander' && !this.isLate) this.enclosing?.hold(error);
    if (this.kind === 'bystander' || this.ended) return;
    const { held } = this;
    while (isJudged(held.at(-1))) held.pop();
    if (held.includes(error)) return;
    if (held.length < limits.errors) held.push(error);
    else this.hasLostErrors = true;
  }

  /** Takes back an error that `hold` was given. */
  release(error: unknown): void {
    if (this.kind === 'bystander') this.enclosing?.release(error);
    this.held = this.held.filter((each) => each !== error);
  }

  /** Lets go of everything. A runner may keep an ended owner alive through its async context. */
  clear(): void {
    this.ended = true;
    this.active = false;
    this.ledger.clear();
    this.watchers = [];
    this.held = [];
    this.finishers = [];
    this.settings = this.outer = this.calledInside = undefined;
  }
}
