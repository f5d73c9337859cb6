import type { Owner } from '../ownership/owner';

/** Remote work that has begun and not ended. */
export interface Work {
  readonly owner: Owner;
  /** Its owner has ended. It must stop, and tell no one: another test may be running by now. */
  abandon(): void;
}

/** Work under way. None of it outlasts its owner. */
export class Pending<Item extends Work> {
  readonly items = new Set<Item>();
  private readonly followed = new WeakSet<Owner>();

  add(item: Item): void {
    this.items.add(item);
    const owner = lasting(item.owner);
    if (this.followed.has(owner)) return;
    this.followed.add(owner);
    owner.finishers.push(() => {
      for (const each of this.items) {
        if (lasting(each.owner) === owner && this.items.delete(each)) each.abandon();
      }
      return undefined;
    });
  }
}

// A bystander never ends, but its suite does.
function lasting(owner: Owner): Owner {
  return owner.kind === 'bystander' && owner.parent ? owner.parent : owner;
}
