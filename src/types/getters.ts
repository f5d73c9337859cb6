type Fields<Level> =
  Level extends ReadonlyMap<infer Key, infer Value> ? Record<Key & string, Value> : Level;

/** A value for each key that may be missing. */
export type Defaults<Level> = { [Key in keyof Fields<NonNullable<Level>>]?: unknown };

type Getters<All, Level, Given> = {
  [Key in keyof Level]-?: (
    all: All,
  ) => Required<Level>[Key] | (Key extends keyof Given ? Given[Key] : never);
};

/** One function for each key of `Level`, which reads that key from an `All`. */
export type GettersOf<All, Level, Given> = Getters<All, Fields<NonNullable<Level>>, Given>;
