import { is } from '../foundation/builtins';
import type { Site } from '../ledger/site';
import { callOwner } from '../ownership/current';
import type { Owner } from '../ownership/owner';
import { dormant } from '../ownership/running';
import type { Override, Place } from './place';

/** The line that makes an override. */
export interface OverrideSite extends Site {
  /** For a member of a package's default export: the `exportName` that is the same value. */
  readonly exportName?: string | undefined;
}

/** An override, and the line that made it. */
export interface Made extends Override {
  readonly site: OverrideSite;
}

/** Some of a slot's places, which hold one override at a time. */
class Holding {
  override: Made | undefined = undefined;
  /** What each place gave just after it took the value. */
  private readonly held = new Map<Place, unknown>();

  /** False if some place does not take the value. */
  hold(places: readonly Place[], override: Made | undefined): boolean {
    this.override = override;
    if (!override) return true;
    return places.every((place) => {
      const isHeld = place.put(override.value);
      if (isHeld) this.held.set(place, place.get());
      return isHeld;
    });
  }

  /** Keeps what code has assigned to the places as the override's value. */
  release(): void {
    for (const [place, value] of this.held) {
      const now = place.get();
      if (this.override && !is(now, value)) this.override.value = now;
    }
    this.held.clear();
    this.override = undefined;
  }
}

/**
 * One value that is overridden: the places that hold it, and each owner's override. While all code
 * is to read the same, the places plainly hold that. Otherwise each read asks whose it is.
 */
export class Slot {
  readonly overrides = new Map<Owner, Made>();
  private members: Place[] = [];
  private variables: Place[] = [];
  /** The members that hold a value and ask nobody. */
  private plain: Place[] = [];
  private readonly inMembers = new Holding();
  private readonly inVariables = new Holding();
  private isAsking = false;
  /** Compiled for CommonJS, an assignment to a variable also sets its export. That is no code's doing. */
  private isMoving = false;

  constructor(readonly site: Site) {}

  get places(): readonly Place[] {
    return [...this.members, ...this.variables];
  }

  set places(places: readonly Place[]) {
    this.members = places.filter(({ isRefreshed }) => !isRefreshed);
    this.variables = places.filter(({ isRefreshed }) => isRefreshed);
  }

  /** Whether seams must call `refresh`. */
  get hasVariables(): boolean {
    return this.variables.length > 0;
  }

  /** The override that an owner sees: its own, or that of the nearest suite around it. */
  seenBy(owner: Owner | undefined): Made | undefined {
    return owner && (this.overrides.get(owner) ?? this.seenBy(owner.parent));
  }

  /** Whether code of `owner` would read the right value from every place. */
  serves(owner: Owner): boolean {
    const isPerRead = this.plain.length === 0 && !this.variables.some(({ isCalled }) => isCalled);
    return isPerRead || this.seenBy(owner) === this.inMembers.override;
  }

  /**
   * Fills the places, which must be as they were found. False if one does not take its value.
   *
   * @param common The owner whose overrides all running code sees, unless it has its own.
   * @param isAlone No other owner's code can run.
   */
  fill(common: Owner, isAlone: boolean): boolean {
    const override = this.seenBy(common);
    this.isAsking =
      !isAlone && [...this.overrides.keys()].some((owner) => !owner.isFile && !dormant.has(owner));
    const view = (): Override | undefined =>
      this.isMoving ? { value: undefined } : this.seenBy(callOwner());
    this.plain = this.members.filter((place) => !this.isAsking || !place.ask(view, override));
    const isFilled = this.inMembers.hold(this.plain, override);
    this.moveVariables(override);
    return isFilled;
  }

  /** Gives the variables the value of the code that is running. */
  refresh(owner: Owner): void {
    if (!this.isAsking) return;
    const override = this.seenBy(owner);
    if (override !== this.inVariables.override) this.moveVariables(override);
  }

  /** Leaves the places as they were found. False if one cannot be. */
  empty(): boolean {
    this.inMembers.release();
    this.moveVariables(undefined);
    this.isAsking = false;
    return this.members.filter((place) => !place.restore()).length === 0;
  }

  private moveVariables(override: Made | undefined): void {
    this.inVariables.release();
    this.isMoving = true;
    try {
      if (!override) for (const place of this.variables) place.restore();
      this.inVariables.hold(this.variables, override);
    } finally {
      this.isMoving = false;
    }
  }
}
