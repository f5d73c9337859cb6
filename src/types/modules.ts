import type { DeepPartial } from './patterns';

/** `export const LIMIT = 100` has the type `100`, which no other number would fit. */
type Widened<Value> = Value extends string
  ? string
  : Value extends number
    ? number
    : Value extends boolean
      ? boolean
      : Value extends bigint
        ? bigint
        : DeepPartial<Value>;

/** Some of a module's exports. */
export type SuppliedExports<Module> = { [Name in keyof Module]?: Widened<Module[Name]> };
