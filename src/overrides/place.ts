/** One owner's value. What that owner's code assigns to the place goes here too. */
export interface Override {
  value: unknown;
}

/** Gives the override of the code that is running, if it has one. */
export type View = () => Override | undefined;

/** Somewhere that code reads a value from: a variable, a property or an environment variable. */
export interface Place {
  /** A seam goes before each read of it, so it can hold each test's value in turn. */
  readonly isRefreshed?: boolean;
  /** Its real value is a function, and no seam goes before a call of it. */
  readonly isCalled?: boolean;
  /** What it holds since `put`. */
  get(): unknown;
  /** Makes it hold `value`, and keeps what was there. False if it does not take it. */
  put(value: unknown): boolean;
  /**
   * Makes each read of it ask `view`. False if it cannot.
   *
   * @param common What every running test has in common.
   */
  ask(view: View, common: Override | undefined): boolean;
  /** Undoes `put` and `ask`. False if it no longer can. */
  restore(): boolean;
}

/** Gives the one place for each key of each object. */
export function placesByKey<Kind extends Place, Key extends PropertyKey>(
  make: (holder: object, key: Key) => Kind,
): (holder: object, key: Key) => Kind {
  const made = new WeakMap<object, Map<Key, Kind>>();
  return (holder, key) => {
    let places = made.get(holder);
    if (!places) made.set(holder, (places = new Map<Key, Kind>()));
    let place = places.get(key);
    if (!place) places.set(key, (place = make(holder, key)));
    return place;
  };
}
