// For runners that define blocks while others run, or inside a test.

import { end } from '../ownership/lifecycle';
import { Owner } from '../ownership/owner';

/** The owners of a file or a `describe` block. */
export class Block {
  /** Owns what its body makes. */
  readonly body: Owner;
  /** Owns what its `before` and `after` hooks make, and encloses all that is in the block. */
  readonly hooks: Owner;

  constructor(parent: Owner) {
    this.body = new Owner('suite', parent);
    this.hooks = new Owner('suite', this.body);
  }

  /** Ends it, and gives the errors that fail it. */
  end(): unknown[] {
    return [this.hooks, this.body].flatMap((owner) => (owner.ended ? [] : end(owner)));
  }
}
