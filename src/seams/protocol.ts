// What the plugin's output and the engine agree on. Seamed code imports nothing: the two meet in a
// hub on the global object, which whichever of them loads first creates.

/** The name of the symbol that the hub is kept under, inside an array that Jest's clean-up stops at. */
export const HUB_KEY = 'mockery.seams.2';

/**
 * What a definition seam calls. If it returns true, the function returns `hooks.answer()`.
 *
 * @param args Null if the seam cannot tell what was passed.
 * @param closure For a function that is made many times: the one that is running.
 */
export type Hook = (
  marker: string,
  self: unknown,
  args: ArrayLike<unknown> | null,
  newTarget?: unknown,
  closure?: unknown,
) => boolean;

/** One file's definition seams, by index. A slot is filled only while its function is watched. */
export type Hooks = (Hook | undefined)[] & { answer?: () => unknown };

/**
 * What a call seam asks while some target needs it. It gives what to use in place of `value`: the
 * function to call, or with a `key` the object to call that on.
 *
 * @param steps In place of a key that is not known yet: each read (`.`) and call (`(`) from here to the callee.
 */
export type Router = (value: unknown, key?: PropertyKey, steps?: string) => unknown;

/**
 * Why a value is shown to the engine: it is `passed` to a callee, `lent` to a package that may also
 * take its members, about to be `bound`, an export that is being `replaced`, or the result of an
 * expression that may have `displaced` a stubbed member.
 */
export type Occasion = 'passed' | 'lent' | 'bound' | 'replaced' | 'displaced';

/**
 * Shows the engine a value, and gives what to use in its place.
 *
 * @param at `line:column`.
 * @param root The value that the callee is read from, if the source names it.
 * @param path The keys from there to the callee, with dots between.
 */
export type Show = (
  value: unknown,
  at: string,
  root?: unknown,
  path?: string,
  occasion?: Occasion,
) => unknown;

/**
 * Puts the present test's overrides in their variables. A file calls it before it reads one of those.
 *
 * @param occasion The file, at its end. Or the `exportName` of what it reads from a package, which is `value`.
 */
export type Refresh = (occasion?: SeamedFile | string, value?: unknown) => void;

/** Names one export of a package. */
export function exportName(source: string, key: string): string {
  return `${source.replace(/^node:/, '')} ${key}`;
}

/** A variable that other files see: how to read and assign it, and the members that hold the same constant. */
export type ConstantVariable = readonly [
  read: () => unknown,
  assign: (value: unknown) => void,
  ...members: (readonly [holder: () => unknown, key: string])[],
];

/** What an override needs to know of a file. */
export interface Constants {
  /** Its `module`, if it runs as CommonJS. */
  readonly module?: false | { readonly exports: unknown; require(source: string): unknown };
  readonly variables: readonly ConstantVariable[];
  /** Pairs of objects, of which the first has copied the members of the second. */
  readonly copies: readonly (readonly [copy: () => unknown, original: () => unknown])[];
}

/** Sets the variables that the seams of one loaded file test. Undefined closes a kind of seam. */
type Switch = (hooks?: Hooks, router?: Router, show?: Show, refresh?: Refresh) => void;

/**
 * A top-level name of a file: how to read it, the member paths that the file uses (`''` for the name
 * itself, `'*'` for any), and those that it uses where no seam can go, each with its `line:column`.
 */
export type Mention = readonly [
  read: () => unknown,
  paths: readonly string[],
  unseamed?: readonly (readonly [path: string, at: string])[],
];

/** A file, as it announces itself when it loads. */
export interface SeamedFile {
  readonly id: string;
  readonly name: string;
  readonly set: Switch;
  readonly mentions: readonly Mention[];
  readonly constants: Constants | null;
  /** What it showed as it loaded, if there was no engine yet. */
  readonly shown: Parameters<Show>[];
}

export interface Hub {
  /** The files that loaded before the engine. */
  readonly files: SeamedFile[];
  /** The engine's. It hears of each file that loads after it. */
  add?: (file: SeamedFile) => void;
}

/**
 * What a marker says of its function.
 *
 * - `closure`: a file makes it any number of times.
 * - `late`: defaults, destructuring or fields run before the seam, or the seam may miss arguments.
 * - `this`: it reads `this`.
 * - `async`: it was written so, and a compiler has left a plain function that passes the call on.
 * - `none`: it has no seam.
 */
export type Trait = 'closure' | 'late' | 'this' | 'async' | 'none';

/** Where a function's definition seam is. */
export interface Definition {
  readonly file: string;
  readonly index: number;
  /** How many arguments the function can see. */
  readonly visible: number;
  readonly traits: readonly Trait[];
}

/**
 * The string that a definition seam holds. The engine finds it in the function's source text, so
 * making a function registers nothing, and a module that is loaded twice has the same targets.
 */
export function marker({ file, index, visible, traits }: Definition): string {
  return ['mockery', file, index, visible === Infinity ? 'all' : visible, ...traits].join(':');
}

const MARKER = /["'`]mockery:(\w+):(\d+):(\d+|all)((?::\w+)*)["'`]/g;

/** Whether a function's source text is a project's. */
export function hasMarker(source: string): boolean {
  return source.search(MARKER) >= 0;
}

/**
 * Finds a function's own marker in its source text. Functions are numbered from the outside in, so
 * that is the lowest, however the code around the strings has been rewritten since.
 */
export function readMarker(source: string): Definition | undefined {
  let own: RegExpMatchArray | undefined;
  for (const match of source.matchAll(MARKER))
    if (!own || Number(match[2]) < Number(own[2])) own = match;
  if (!own) return undefined;
  const [, file = '', index, visible, listed = ''] = own;
  const traits = listed.split(':').slice(1) as Trait[];
  if (traits.includes('none')) return undefined;
  return {
    file,
    index: Number(index),
    visible: visible === 'all' ? Infinity : Number(visible),
    traits,
  };
}
