// What the plugin's output and the engine agree on. Seamed code imports nothing: the two meet in a
// hub on the global object, which whichever of them loads first creates.

/** The name of the symbol that the hub is kept under, inside an array that Jest's clean-up stops at. */
export const HUB_KEY = 'mockery.seams.1';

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
type Hooks = (Hook | undefined)[] & { answer?: () => unknown };

/**
 * A top-level name of a file: how to read it, the member paths that have call seams (`''` for the
 * name itself, `'*'` for any), and those that are used with none, each with its `file:line:column`.
 */
export type Use = readonly [
  read: () => unknown,
  called: readonly string[],
  unseamed?: readonly (readonly [path: string, at: string])[],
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
  /** Where each function was last handed on as a value, to code that may call it with no seam. */
  readonly taken: WeakMap<object, string>;
  /** By place, the modules that were handed on whole. */
  readonly lent: Record<string, unknown>;
  router: Router | undefined;
  /** Is told the old function before an export is assigned again. */
  replacing?: (old: object, at: string) => void;
}

/** Where a function's definition seam is. */
export interface Definition {
  readonly file: string;
  readonly index: number;
  /** How many arguments the function can see. */
  readonly visible: number;
  /** A file makes a `function` once, and a `closure` any number of times. */
  readonly kind: 'function' | 'constructor' | 'closure';
}

/**
 * The string that a definition seam holds. The engine finds it in the function's source text, so
 * loading a file registers nothing, and a module that is loaded twice has the same targets.
 */
export function marker({ file, index, visible, kind }: Definition): string {
  const parts = ['mockery', file, index, visible === Infinity ? 'all' : visible];
  return (kind === 'function' ? parts : [...parts, kind]).join(':');
}

const FIRST_MARKER = /\(\s*["'`]mockery:(\w+):(\d+):(\d+|all)(?::(closure))?["'`]/;
const CONSTRUCTOR_MARKER = /\(\s*["'`]mockery:(\w+):(\d+):(\d+|all):(constructor)["'`]/;
const CLASS = /^class\b(?!\s*\()/;
const TEXT = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`/g;

/** Whether the end of a function's text so far lies directly in its body, and not in an inner function's. */
function endsInOwnBody(text: string): boolean {
  const open: number[] = [];
  let braces = 0;
  for (const [bracket] of text.replace(TEXT, '').matchAll(/[(){]/g)) {
    if (bracket === '(') open.push(braces);
    else braces = bracket === '{' ? braces + 1 : (open.pop() ?? braces);
  }
  return braces === 1;
}

/** Finds a function's own marker in its source text, which also holds those of its methods and closures. */
export function readMarker(source: string): Definition | undefined {
  const match = (CLASS.test(source) ? CONSTRUCTOR_MARKER : FIRST_MARKER).exec(source);
  if (!match) return undefined;
  const [, file = '', index, visible, kind = 'function'] = match;
  if (kind === 'closure' && !endsInOwnBody(source.slice(0, match.index))) return undefined;
  return {
    file,
    index: Number(index),
    visible: visible === 'all' ? Infinity : Number(visible),
    kind: kind as Definition['kind'],
  };
}
