// Mocha puts what every file defines into one root suite. Here each file has owners of its own again.

import type { Owner } from '../ownership/owner';
import { root } from '../ownership/runner';
import { Block } from './blocks';

/** A test or a hook. */
export interface Runnable {
  readonly type: 'test' | 'hook';
  readonly file?: string;
  parent: Suite;
  fn?: (...args: unknown[]) => unknown;
  readonly pending: boolean;
  run: (this: Runnable, done: (error?: unknown) => void) => void;
}

/** A `describe` block, or the root. */
export interface Suite {
  readonly parent?: Suite;
  readonly file?: string;
  readonly tests: readonly Runnable[];
  readonly suites: readonly Suite[];
  getHooks(kind: string): readonly Runnable[];
  beforeAll: (this: Suite, ...args: unknown[]) => Suite;
  emit: (this: Suite, event: string, ...args: unknown[]) => boolean;
}

/**
 * The blocks of a run. What a file with tests makes at its top level, or in a `before` there, is for
 * its own tests. A file with none is a set-up file, and encloses all the others.
 */
export class MochaFiles {
  /** The file that is loading. */
  loading: string | undefined;
  /** For the hooks of no file, which `--require` adds. */
  private readonly plugins = new Block(root);
  private shared = this.plugins.hooks;
  private readonly files = new Map<string, Block>();
  private readonly withTests: Block[] = [];
  private readonly suites = new Map<Suite, Block>();
  private readonly rootHooks = new Map<Runnable, Block>();

  startFile(file: string, top: Suite): void {
    this.claimHooks(top, this.plugins);
    const block = new Block(this.shared);
    block.body.active = block.body.isFile = true;
    this.files.set((this.loading = file), block);
  }

  endFile(file: string, top: Suite): void {
    const block = this.fileBlock(file);
    this.loading = undefined;
    this.claimHooks(top, block);
    for (const { body } of [block, ...this.suites.values()]) body.active = false;
    if ([...top.tests, ...top.suites].some((each) => each.file === file))
      this.withTests.push(block);
    else {
      this.shared = block.hooks;
      for (const { body } of this.withTests) body.parent = block.hooks;
    }
  }

  /** The block of a suite. For the root that depends on the file. */
  blockOf(suite: Suite, file: string | undefined): Block {
    if (!suite.parent) return this.fileBlock(file);
    let block = this.suites.get(suite);
    if (!block) {
      block = new Block(this.blockOf(suite.parent, suite.file ?? file).hooks);
      block.body.active = this.loading !== undefined;
      this.suites.set(suite, block);
    }
    return block;
  }

  /** The owner of a `before` or `after` hook. */
  ownerOf(hook: Runnable): Owner {
    return (this.rootHooks.get(hook) ?? this.blockOf(hook.parent, undefined)).hooks;
  }

  /** Ends a suite, or with the root all that is left. Gives the errors that fail it. */
  end(suite: Suite): unknown[] {
    const all = (): Block[] => [this.plugins, ...this.files.values(), ...this.suites.values()];
    const blocks = suite.parent ? [this.blockOf(suite, undefined)] : all().reverse();
    this.suites.delete(suite);
    return blocks.flatMap((block) => block.end());
  }

  private fileBlock(file: string | undefined): Block {
    return this.files.get(file ?? '') ?? this.plugins;
  }

  private claimHooks(top: Suite, block: Block): void {
    for (const hook of [...top.getHooks('beforeAll'), ...top.getHooks('afterAll')])
      if (!this.rootHooks.has(hook)) this.rootHooks.set(hook, block);
  }
}
