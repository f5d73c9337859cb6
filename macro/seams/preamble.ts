import { createHash } from 'node:crypto';
import type { BabelFile, types as T } from '@babel/core';
import { HUB_KEY } from '../../src/seams/protocol';
import { t, template } from '../babel-api';
import { placeIn } from '../syntax';

// Every name here is a `var` or a function, and each copes with the others being undefined: in an
// import cycle, or from a hoisted `jest.mock` factory, seamed code runs before its file's first line.
const SOURCES = {
  hub: `var HUB = (GLOBAL[GLOBAL.Symbol.for(KEY)] ||= [{ hooks: {}, uses: {}, taken: new GLOBAL.WeakMap(), lent: {}, router: void 0 }])[0], HOOKS = (HUB.hooks[FILE] ||= []);`,
  uses: `HUB.uses[FILE] = USES;`,
  callee: `function CALLEE(fn, name) {
    if (typeof fn === "function") return HUB === void 0 || HUB.router === void 0 ? fn : HUB.router.callee(fn);
    return name === void 0 ? fn : function () { throw new GLOBAL.TypeError(name); };
  }`,
  receiver: `function RECEIVER(object, key) {
    return HUB === void 0 || HUB.router === void 0 ? object : HUB.router.receiver(object, key);
  }`,
  // `a[key]()` becomes `keyed(a, key)[keyed.key]()`, which evaluates the key once.
  keyed: `function KEYED(object, key) {
    if (HUB !== void 0 && HUB.router !== void 0) object = HUB.router.receiver(object, key);
    KEYED.key = key;
    return object;
  }`,
  // Most values are no function. This part is short enough for V8 always to inline it.
  taken: `function TAKEN(value, at) {
    return typeof value === "function" ? NOTE(value, at) : value;
  }`,
  note: `function NOTE(fn, at) {
    HUB?.taken.set(fn, at);
    return fn;
  }`,
  lent: `function LENT(value, at) {
    if (typeof value === "function") HUB?.taken.set(value, at);
    return HUB === void 0 ? value : HUB.lent[at] = value;
  }`,
  replacing: `function REPLACING(old, at) {
    if (typeof old === "function") HUB?.replacing?.(old, at);
  }`,
  length: `function LENGTH(fn, value) {
    return GLOBAL.Object.defineProperty(fn, "length", { value });
  }`,
};

type Part = keyof typeof SOURCES;
type Helper = Exclude<Part, 'hub' | 'uses'>;

const PLACEHOLDER = /\b[A-Z]{3,}\b/g;
const templates = new Map<
  Part,
  { from: unknown; build: (values: Record<string, T.Node>) => T.Statement }
>();

function statementOf(part: Part, values: Record<string, T.Node>): T.Statement {
  let known = templates.get(part);
  if (known?.from !== template) {
    known = {
      from: template,
      build: template.statement(SOURCES[part], { placeholderPattern: /^[A-Z]{3,}$/ }),
    };
    templates.set(part, known);
  }
  const names = SOURCES[part].match(PLACEHOLDER) ?? [];
  return known.build(
    Object.fromEntries(names.map((name) => [name, t.cloneNode(values[name] as T.Node)])),
  );
}

/** The names that a file's seams use, and the statements that define them. */
export class Preamble {
  /** Tells this file from every other. */
  readonly file: string;
  private readonly names = new Map<string, string>();
  private readonly helpers = new Set<Helper>();

  constructor(private readonly babelFile: BabelFile) {
    const hash = createHash('sha1').update(`${babelFile.opts.filename ?? ''}\0${babelFile.code}`);
    this.file = hash.digest('hex').slice(0, 12);
  }

  /** The identifier that stands for `hint` throughout this file. No name of the user's can hide it. */
  name(hint: string): T.Identifier {
    let name = this.names.get(hint);
    if (name === undefined) this.names.set(hint, (name = this.babelFile.scope.generateUid(hint)));
    return t.identifier(name);
  }

  /** A call of one of the file's helpers. */
  call(helper: Helper, args: T.Expression[]): T.CallExpression {
    this.helpers.add(helper);
    if (helper === 'taken') this.helpers.add('note');
    return t.callExpression(this.name(helper), args);
  }

  /**
   * The same around `value`, for code that may refer to nothing else in its file. With `typeof`, a
   * function that is sent elsewhere as text still runs there.
   */
  callIfHere(helper: Helper, value: T.Expression, args: T.Expression[]): T.Expression {
    return t.conditionalExpression(
      this.isDefined(helper),
      this.call(helper, [value, ...args]),
      t.cloneNode(value),
    );
  }

  /** `typeof name !== "undefined"`. */
  isDefined(hint: string): T.Expression {
    const type = t.unaryExpression('typeof', this.name(hint));
    return t.binaryExpression('!==', type, t.stringLiteral('undefined'));
  }

  /** `file:line:column`. */
  placeOf(node: T.Node): string {
    return placeIn(this.babelFile, node);
  }

  /** Adds the statements to the file, if any seam was made. */
  insert(uses: T.ArrayExpression): void {
    if (this.names.size === 0) return;
    const { scope, ast } = this.babelFile;
    const values = {
      GLOBAL: t.identifier(
        ['globalThis', 'global'].find((name) => !scope.hasOwnBinding(name)) ?? 'self',
      ),
      KEY: t.stringLiteral(HUB_KEY),
      FILE: t.stringLiteral(this.file),
      USES: uses,
      ...Object.fromEntries(
        ['hub', 'hooks', ...this.helpers].map((hint) => [hint.toUpperCase(), this.name(hint)]),
      ),
    };
    const parts: Part[] = [
      'hub',
      ...(uses.elements.length > 0 ? (['uses'] as const) : []),
      ...this.helpers,
    ];
    // `_blockHoist` keeps them above the `require` calls that imports become.
    ast.program.body.unshift(
      ...parts.map((part) => Object.assign(statementOf(part, values), { _blockHoist: 4 })),
    );
  }
}
