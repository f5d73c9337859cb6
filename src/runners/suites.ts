import { end } from '../ownership/lifecycle';
import { Owner } from '../ownership/owner';
import { dormant, ownersChanged } from '../ownership/running';

/**
 * The owners of one file's `describe` blocks. Each block has two: one for what its body made, and
 * inside that one for what its hooks make. Only the first outlives a retry of the block.
 */
export class Suites<Block> {
  /** The innermost suite that encloses all that is running. */
  innermost: Owner;
  private readonly defined = new Map<Block, Owner>();
  private readonly running = new Map<Block, Owner>();

  /**
   * @param file Owns what the top of the file makes. It is active until `endDefinitions`.
   * @param parentOf Gives undefined for the block that stands for the file.
   */
  constructor(
    private readonly file: Owner,
    private readonly parentOf: (block: Block) => Block | undefined,
  ) {
    this.innermost = file;
    file.active = file.isFile = true;
  }

  /** The owner of what the block's body makes. */
  definedIn(block: Block): Owner {
    const parent = this.parentOf(block);
    if (parent === undefined) return this.file;
    let suite = this.defined.get(block);
    if (!suite) {
      this.defined.set(block, (suite = new Owner('suite', this.definedIn(parent))));
      suite.active = this.file.active;
    }
    return suite;
  }

  /** How many blocks enclose this one. The deeper a block, the higher its `beforeEach` ranks. */
  depthOf(block: Block): number {
    const parent = this.parentOf(block);
    return parent === undefined ? 0 : this.depthOf(parent) + 1;
  }

  /** Notes that every block's body has run. */
  endDefinitions(): void {
    for (const suite of [this.file, ...this.defined.values()]) suite.active = false;
    for (const suite of this.defined.values()) dormant.add(suite);
    ownersChanged();
  }

  /** The owner of the block's hooks and the parent of its tests. The first call starts the block. */
  enter(block: Block): Owner {
    let suite = this.running.get(block);
    if (suite) return suite;
    const defined = this.definedIn(block);
    dormant.delete(defined);
    const parent = this.parentOf(block);
    if (parent !== undefined) defined.parent = this.enter(parent);
    this.running.set(block, (suite = new Owner('suite', defined)));
    this.findInnermost();
    ownersChanged();
    return suite;
  }

  /** Ends the block's run, and gives the errors that fail it. */
  leave(block: Block): unknown[] {
    const suite = this.running.get(block);
    if (suite?.parent) dormant.add(suite.parent);
    this.running.delete(block);
    this.findInnermost();
    ownersChanged();
    return suite ? end(suite) : [];
  }

  /** Ends the file, and gives the errors that fail it. */
  finish(): unknown[] {
    const left = [...this.defined.values(), this.file].filter(({ ended }) => !ended);
    return left.flatMap((suite) => end(suite));
  }

  // Blocks that run side by side share only what encloses them both.
  private findInnermost(): void {
    this.innermost = this.file;
    for (let outer: Block | undefined; ;) {
      const [only, another] = [...this.running].filter(([block]) => this.parentOf(block) === outer);
      if (!only || another) return;
      [outer, this.innermost] = only;
    }
  }
}
