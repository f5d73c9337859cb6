// What the plugin's output and the engine agree on. Seamed code imports nothing: the two meet in a
// hub on the global object, which whichever of them loads first creates.

/** The name of the symbol that the hub is kept under, inside an array that Jest's clean-up stops at. */
export const HUB_KEY = 'mockery.seams.1';

/** What a definition seam calls. If it returns true, the function returns `hooks.answer()`. */
export type Hook = (
  marker: string,
  self: unknown,
  args: ArrayLike<unknown>,
  newTarget?: unknown,
) => boolean;

/** One file's definition seams, by index. A slot is filled only while its function is watched. */
export type Hooks = (Hook | undefined)[] & { answer?: () => unknown };

/**
 * A name that a file has call seams on: how to read it, the member paths that are called
 * (`''` for the name itself, `'*'` for any), and those that are only taken as values.
 */
export type Use = readonly [
  read: () => unknown,
  called: readonly string[],
  taken?: readonly string[],
];

/** What call seams ask while some target needs them. */
export interface Router {
  /** What to call in place of `fn`. */
  callee(fn: unknown): unknown;
  /** What to call `key` on in place of `receiver`. */
  receiver(receiver: unknown, key: unknown): unknown;
}

export interface Hub {
  readonly hooks: Record<string, Hooks | undefined>;
  readonly uses: Record<string, readonly Use[]>;
  router: Router | undefined;
}

/** Where a function's definition seam is. */
export interface Definition {
  readonly file: string;
  readonly index: number;
  /** How many arguments the function can see. */
  readonly visible: number;
}

/**
 * The string that a definition seam holds. The engine finds it in the function's source text, so
 * loading a file registers nothing, and a module that is loaded twice has the same targets.
 */
export function marker({ file, index, visible }: Definition): string {
  return `mockery:${file}:${index}:${visible === Infinity ? 'all' : visible}`;
}

/** Finds the marker in a function's source text. */
export function readMarker(source: string): Definition | undefined {
  const [, file, index, visible] =
    /\(\s*["'`]mockery:(\w+):(\d+):(\d+|all)["'`]/.exec(source) ?? [];
  if (file === undefined) return undefined;
  return { file, index: Number(index), visible: visible === 'all' ? Infinity : Number(visible) };
}
