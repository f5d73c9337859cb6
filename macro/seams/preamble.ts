import { createHash } from 'node:crypto';
import type { BabelFile, types as T } from '@babel/core';
import { HUB_KEY } from '../../src/seams/protocol';
import { t, template } from '../babel-api';
import { contains } from '../walk';

// Every name here is a `var` or a function: in an import cycle, or from a hoisted `jest.mock` factory,
// seamed code runs before its file's first line. It reads no global but the global object, since a
// test may have taken any of them away.
const HEAD = `
  var HOOKS, ROUTER, SHOW, REFRESH, FILE = {
    id: ID, name: NAME, mentions: MENTIONS, constants: CONSTANTS, shown: [],
    set: function (hooks, router, show, refresh) { HOOKS = hooks; ROUTER = router; SHOW = show; REFRESH = refresh; }
  };
  (function (shared) {
    var key = ({}).constructor.getOwnPropertySymbols([].constructor.prototype)[0].constructor.for(KEY);
    var hub = (shared[key] = shared[key] || [{ files: [] }])[0];
    if (hub.add) return hub.add(FILE);
    hub.files.push(FILE);
    SHOW = FILE.early = function (value) {
      if (typeof value === "function" || arguments[4] === "lent") FILE.shown.push(arguments);
      return value;
    };
  })(typeof globalThis === "object" ? globalThis : typeof global === "object" ? global : self);`;

const CALLEE = `
  function CALLEE(fn, complaint) {
    if (typeof fn === "function") return ROUTER ? ROUTER(fn) : fn;
    return function () { try { null.x; } catch (error) { throw new error.constructor(complaint); } };
  }`;

const TAIL = `if (SHOW === FILE.early) SHOW = void 0;`;

const PLACEHOLDER = /\b[A-Z]{2,}\b/g;
type Build = (values: Record<string, T.Node>) => T.Statement[];
const templates = new Map<string, { from: unknown; build: Build }>();

function statementsOf(source: string, valueOf: (name: string) => T.Node): T.Statement[] {
  let known = templates.get(source);
  if (known?.from !== template) {
    const build = template.statements(source, { placeholderPattern: /^[A-Z]{2,}$/ });
    templates.set(source, (known = { from: template, build }));
  }
  const names = [...new Set(source.match(PLACEHOLDER))];
  return known.build(Object.fromEntries(names.map((name) => [name, valueOf(name)])));
}

/** The variables that switch a file's seams, and the helper that keeps an error's words. */
type Shared = 'hooks' | 'router' | 'show' | 'refresh' | 'callee';

/** The names that a file's seams use, and the statements that define them. */
export class Preamble {
  /** Tells this file from every other. */
  readonly file: string;
  private readonly prefix: string;
  private readonly used = new Set<string>();
  private readonly choices = new Set<T.Node>();
  private variables = 0;
  private known: Shared | undefined = undefined;

  constructor(private readonly babelFile: BabelFile) {
    const { code, opts } = babelFile;
    this.file = createHash('sha1')
      .update(`${opts.filename ?? ''}\0${code}`)
      .digest('hex')
      .slice(0, 12);
    // `jest.mock` lets a factory use an outer name only if it starts with "mock".
    let prefix = 'mock$';
    while (code.includes(prefix)) prefix += '$';
    this.prefix = prefix;
  }

  /** The identifier that stands for `hint` throughout this file. No name of the user's can hide it. */
  name(hint: string): T.Identifier {
    this.used.add(hint);
    return { type: 'Identifier', name: this.prefix + hint };
  }

  /** A name that the file does not have yet. */
  variable(): T.Identifier {
    return this.name(String(this.variables++));
  }

  /** Whether a kind of seam is open. With `typeof`, a function that is sent elsewhere as text still runs there. */
  isOpen(hint: Shared): T.Expression {
    const type = t.stringLiteral(hint === 'hooks' ? 'object' : 'function');
    return t.binaryExpression('===', t.unaryExpression('typeof', this.name(hint)), type);
  }

  /** `seamed` while a kind of seam is open, and else the same code as it was `written`. */
  choose(hint: Shared, seamed: T.Expression, written: T.Expression): T.ConditionalExpression {
    const choice = t.conditionalExpression(this.isOpen(hint), seamed, written);
    this.choices.add(choice);
    return choice;
  }

  /** Whether `choose` made a node. */
  isChoice(node: T.Node): node is T.ConditionalExpression {
    return this.choices.has(node);
  }

  /** Writes code that runs only while a kind of seam is open, and so need not ask again. */
  assuming(hint: Shared | undefined, write: () => void): void {
    this.known = hint;
    write();
    this.known = undefined;
  }

  /** `value`, or while the seam is open `seam(value, ...more)`. It is evaluated once, and kept nowhere. */
  through(
    hint: Shared,
    value: T.Expression,
    more: T.Expression[],
    canRepeat: boolean,
  ): T.Expression {
    const { known } = this;
    if (known === hint || (known === 'router' && hint === 'callee'))
      return t.callExpression(this.name(hint), [value, ...more]);
    if (canRepeat)
      return this.choose(
        hint,
        t.callExpression(this.name(hint), [t.cloneNode(value), ...more]),
        value,
      );
    const test = this.isOpen(hint);
    const same = t.arrowFunctionExpression([t.identifier('value')], t.identifier('value'));
    return t.callExpression(t.conditionalExpression(test, this.name(hint), same), [value, ...more]);
  }

  /** Adds the statements to the file, if any seam was made. In a test they also say that seams are on. */
  insert(mentions: T.ArrayExpression, constants: T.Expression | undefined, isTest: boolean): void {
    const { ast, opts } = this.babelFile;
    const loadsEngine = (node: T.Node): boolean =>
      t.isStringLiteral(node, { value: 'mockery/runtime' });
    const isEmpty = !constants && this.used.size === 0 && mentions.elements.length === 0;
    if (isEmpty && !(isTest && contains(ast.program, loadsEngine))) return;
    const texts: Record<string, string> = {
      KEY: HUB_KEY,
      ID: this.file,
      NAME: opts.filename ?? 'unknown',
    };
    const valueOf = (name: string): T.Node => {
      const text = texts[name];
      if (text !== undefined) return t.stringLiteral(text);
      if (name === 'CONSTANTS') return constants ?? t.nullLiteral();
      return name === 'MENTIONS' ? mentions : this.name(name.toLowerCase());
    };
    const head = [HEAD, ...(this.used.has('callee') ? [CALLEE] : [])].flatMap((source) =>
      statementsOf(source, valueOf),
    );
    const { scope } = this.babelFile;
    // A name of the file's own may hide the global object.
    const [, announce] = head as [T.Statement, T.ExpressionStatement];
    if (scope.hasOwnBinding('globalThis'))
      (announce.expression as T.CallExpression).arguments = [
        t.identifier(scope.hasOwnBinding('global') ? 'self' : 'global'),
      ];
    // `_blockHoist` keeps them above the `require` calls that imports become.
    ast.program.body.unshift(
      ...head.map((statement) => Object.assign(statement, { _blockHoist: 4 })),
    );
    ast.program.body.push(...statementsOf(TAIL, valueOf));
  }
}

/** Where a node starts, as `line:column`. */
export function placeOf({ loc }: T.Node): string {
  const { line = 0, column = 0 } = loc?.start ?? {};
  return `${line}:${column + 1}`;
}
