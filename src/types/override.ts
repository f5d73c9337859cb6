type IsUnion<Type, Whole = Type> = Type extends unknown
  ? [Whole] extends [Type]
    ? false
    : true
  : never;

type Primitive<Type> = Type extends string
  ? string
  : Type extends number
    ? number
    : Type extends boolean
      ? boolean
      : Type extends bigint
        ? bigint
        : Type;

/** What `as const` makes of a list has elements of several literal types, none of them a declared choice. */
type Element<Type> = Type extends unknown ? Widened<Type> : never;

type WidenedOne<Type> = Type extends string | number | boolean | bigint
  ? // A brand is a member of its own.
    keyof Type extends keyof Primitive<Type>
    ? Primitive<Type>
    : Type
  : Type extends
        unknown[] | ((...args: never[]) => unknown) | (abstract new (...args: never[]) => unknown)
    ? Type
    : Type extends readonly unknown[]
      ? number extends Type['length']
        ? Type
        : readonly Element<Type[number]>[]
      : Type extends Record<string, unknown>
        ? { [Key in keyof Type]: Widened<Type[Key]> }
        : Type;

/**
 * The values that may take a constant's place. A lone literal type is widened, also inside what
 * `as const` made. A union is a choice that somebody declared, so it stays.
 */
export type Widened<Type> = true extends IsUnion<Type> ? Type : WidenedOne<Type>;
