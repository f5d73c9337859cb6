// Programs that would show a seam if it changed anything.

const LIB = `
  export const log = [];
  export const note = (value) => (log.push(value), value);
  export function self() { return this; }
  export const box = { get fn() { note('read'); return function () { return this === box; }; } };
  export const nothing = undefined;
  export let count = 0;
  export const bump = () => ++count;
  export class Base { constructor(...args) { this.made = [new.target.name, ...args]; } hi() { return 'base'; } static make() { return new this(); } }
  export const tag = (strings, ...values) => [strings, values];
  export default (a, b) => a + b;`;

// Each is [what must hold, its files with the main one first, what its `run` gives].
export const programs = [
  [
    'name',
    `export const arrow = (a) => a, bare = () => 0, expression = function (a) {}, own = function named() {};
     export let assigned; assigned = (a) => a;
     export const object = { key: (a) => a, 'a b': (a) => a, 1: (a) => a, ['comp' + 'uted']: (a) => a, method() {} };
     export const list = [(a) => a], either = null ?? ((a) => a), cast = ((a) => a) as Function;
     export class A { static field = (a) => a; own = (a) => a; }
     export const Unnamed = class {};
     export function defaults(f = () => {}, { g = () => {} } = {}) { return [f.name, g.name]; }
     export const run = () => [arrow, bare, expression, own, assigned, ...Object.values(object), list[0], either, cast, A.field, new A().own, A, Unnamed].map((f) => f.name).concat(defaults());`,
    [
      ...['arrow', 'bare', 'expression', 'named', 'assigned', '1', 'key', 'a b', 'computed'],
      ...['method', '', '', 'cast', 'field', 'own', 'A', 'Unnamed', 'f', 'g'],
    ],
  ],
  [
    "a default export's name and length",
    `import add from './lib'; export const run = () => [add.name, add.length, add(1, 2)];`,
    ['_default', 2, 3],
  ],
  [
    'length',
    `export const two = (a, b) => 0, optional = (a, b = 1, c) => 0, rest = (a, ...b) => 0, pattern = ({ a }, [b]) => 0;
     export function declared(this: void, { a }, b, c = []) {}
     export function* generator(a, b, ...c) {}
     export class A { constructor(a, b) {} }
     export class B extends A {}
     export const run = () => [[two, optional, rest, pattern, declared, generator, A, B].map((f) => f.length), Object.getOwnPropertyDescriptor(two, 'length'), Reflect.ownKeys(two)];`,
    [
      [2, 1, 1, 2, 2, 2, 2, 0],
      { value: 2, writable: false, enumerable: false, configurable: true },
      ['length', 'name'],
    ],
  ],
  [
    'this',
    `import * as Lib from './lib'; import { self, box } from './lib';
     export const holder = { self, inner: { self } }, key = 'self';
     export const run = () => [self(), Lib.self() === Lib, holder.self() === holder, holder[key]() === holder, holder['se' + 'lf']() === holder,
       (holder.self)() === holder, (0, holder.self)(), holder.self!() === holder, holder.inner.self() === holder.inner, holder.self\`\` === holder,
       self.call(1), self.apply(2), self.bind(3)(), box.fn(), Lib.log];`,
    [undefined, true, true, true, true, true, undefined, true, true, true, 1, 2, 3, true, ['read']],
  ],
  [
    'new.target',
    `import { Base } from './lib';
     export function F() { return new.target ? { by: new.target.name } : 'called'; }
     export class Sub extends Base {}
     export class Failure extends Error {}
     export const run = () => [F(), new F(), Reflect.construct(F, [], Sub), new Base(1).made, new Sub(1, 2).made, Sub.make().made,
       new Base().constructor === Base, new Failure('x', { cause: 1 }).cause];`,
    ['called', { by: 'F' }, { by: 'Sub' }, ['Base', 1], ['Sub', 1, 2], ['Sub'], true, 1],
  ],
  [
    'export keys and live bindings',
    `import * as Lib from './lib'; import { bump, count } from './lib';
     export let f = () => 1;
     export const run = () => { const before = [count, f()]; bump(); f = () => 2; return [Object.keys(Lib).sort(), before, count, Lib.count, f()]; };`,
    [
      ['Base', 'box', 'bump', 'count', 'default', 'log', 'note', 'nothing', 'self', 'tag'],
      ...[[0, 1], 1, 1, 2],
    ],
  ],
  [
    'hoisting',
    `const early = [declared(), typeof later];
     try { arrow(); } catch (error) { early.push(error.name); }
     export function declared() { return inner(); function inner() { return 'hoisted'; } }
     var later = () => 0; const arrow = () => 0;
     export const run = () => early;`,
    ['hoisted', 'undefined', 'ReferenceError'],
  ],
  [
    'evaluation order',
    `import { note, log, nothing } from './lib';
     export const table = { get a() { note('get'); return () => note('call'); } };
     export function f({ a = note('a') }, [b] = [note('b')], c = note(a + b)) { note('body'); }
     export const g = ({ [note('key')]: a }, b = note('default')) => note('arrow');
     export const run = () => {
       table[note('a')](note('argument')); f({}); g({});
       try { nothing(note('before the throw')); } catch { note('threw'); }
       try { nothing.f(note('never')); } catch { note('threw first'); }
       return log;
     };`,
    [
      ...['a', 'get', 'argument', 'call', 'a', 'b', 'ab', 'body', 'key', 'default', 'arrow'],
      ...['before the throw', 'threw', 'threw first'],
    ],
  ],
  [
    'a computed key that a getter uses again',
    `export const inner = { b: () => 'inner' }, outer = { get a() { inner['b'.trim()](); return () => 'outer'; } };
     export const run = () => outer['a'.trim()]();`,
    'outer',
  ],
  [
    'the order of microtasks',
    `import { note, log } from './lib';
     export async function f({ a }) { var a; await 0; note('f'); }
     export const g = async ({ data: a }) => { const data = a; return note('g'); }, h = async (a) => { var a; return note('h'); };
     export const run = async () => {
       const all = [f, g, h].map((each) => each({}).then(() => note(each.name + ' done')));
       for (let turn = 0; turn < 3; turn++) await note(turn);
       await Promise.all(all);
       return log;
     };`,
    ['g', 'h', 0, 'f', 'g done', 'h done', 1, 'f done', 2],
  ],
  [
    'a parameter that throws',
    `export async function f({ a }) {}
     export const g = async ({ a }) => {};
     export function* h({ a }) {}
     export const run = async () => { const out = [await f().catch((e) => e.name), await g().catch((e) => e.name)]; try { h(); } catch (e) { out.push(e.name); } return out; };`,
    ['TypeError', 'TypeError', 'TypeError'],
  ],
  [
    'the scope of parameters',
    `const outer = 'outer';
     export function f(get = () => outer) { var outer = 'inner'; return [get(), outer]; }
     export const g = (a = outer) => { const outer = 'inner'; return [a, outer]; };
     export const h = (a) => { var a; return a; }, i = (a) => { function a() {} return typeof a; };
     export const j = (a = b, b) => a, k = (...rest) => { var rest; return rest; };
     export function* l(...rest) { var rest; yield rest; }
     export const run = () => { let early; try { j(); } catch (e) { early = e.name; } return [f(), g(), h(1), i(1), early, k(1), ...l(2)]; };`,
    [['outer', 'inner'], ['outer', 'inner'], 1, 'function', 'ReferenceError', [1], [2]],
  ],
  [
    'when a generator starts',
    `import { note, log } from './lib';
     export function* g(a = note('default'), ...rest) { try { note(yield rest); } finally { note('closed'); } }
     export async function* s() { note('started'); yield 1; }
     export const run = async () => {
       const steps = g(undefined, 1, 2), stream = s(); note('made');
       note(steps.next().value); steps.next('sent'); await stream.next();
       return [log, steps instanceof g];
     };`,
    [['default', 'made', [1, 2], 'sent', 'closed', 'started'], true],
  ],
  [
    'optional calls',
    `import { note, log, nothing, self } from './lib';
     export const o = { self, deep: { self } };
     export const run = () => [nothing?.(note(1)), nothing?.a.b(note(2)), nothing?.[note(3)](), o.none?.(note(4)), o.none?.a.b(note(5)),
       o?.self() === o, o.self?.() === o, o?.deep.self() === o.deep, o?.['se' + 'lf']() === o, o['se' + 'lf']?.() === o, (o?.self)() === o, nothing?.bind(note(6)), log];`,
    [...Array(5).fill(undefined), ...Array(6).fill(true), undefined, []],
  ],
  [
    'super and private members',
    `import { Base } from './lib';
     export class A extends Base {
       #n = 1; static #count = 0; #f = () => this.#n; #m() { return this.#n + 1; }
       constructor(a) { super(a, 2); }
       hi() { return super.hi() + '!'; }
       all() { return [this.#f(), this.#m(), ++A.#count, #n in this]; }
       static peek() { return shared.#m(); }
     }
     export const shared = new A(1), literal = { __proto__: { hi: () => 'proto' }, hi() { return super.hi(); } };
     export const run = () => [shared.made, shared.hi(), shared.all(), A.peek(), literal.hi()];`,
    [['A', 1, 2], 'base!', [1, 2, 1, true], 2, 'proto'],
  ],
  [
    'direct eval',
    `const top = 'top';
     export const f = (a) => eval('a + top');
     export function g({ a }) { return eval('[a, arguments.length]'); }
     export const run = () => [f('a '), g({ a: 1 }, 2), (0, eval)('typeof top')];`,
    ['a top', [1, 2], 'undefined'],
  ],
  [
    'enums and namespaces',
    `import { note } from './lib';
     export enum Colour { Red, Green = note(5) }
     export namespace Space { export function f(a: number) { return a + Colour.Green; } export const g = () => f(1); }
     export class A { constructor(private a = 1, public b?: string) {} }
     export function over(a: string): string; export function over(a: number): number; export function over(a) { return a; }
     export const run = () => [{ ...Colour }, Space.g(), { ...new A() }, over(1)];`,
    [{ 0: 'Red', 5: 'Green', Red: 0, Green: 5 }, 6, { a: 1, b: undefined }, 1],
  ],
  [
    'JSX',
    `import { renderToStaticMarkup } from 'react-dom/server'; import { Component, memo, useState } from 'react';
     export const Item = ({ text = 'none' }) => <li>{useState(text)[0]}</li>, Memo = memo(Item), Parts = { Item };
     export class Old extends Component { render() { return <Parts.Item />; } }
     export const run = () => renderToStaticMarkup(<><Item text="a" /><Memo {...{ text: 'b' }} /><Old /></>);`,
    '<li>a</li><li>b</li><li>none</li>',
  ],
  [
    'tagged templates',
    `import { tag } from './lib'; export const once = () => tag\`a\${1}b\`;
     export const run = () => [once()[0] === once()[0], [...once()[0].raw], once()[1]];`,
    [true, ['a', 'b'], [1]],
  ],
  [
    'the identity of a function that is handed on',
    `import { self } from './lib'; import { join } from 'node:path';
     export { join };
     export const run = () => { const set = new Set([self, join]), { join: copy } = { join }; return [set.has(self), set.delete(join), copy === join]; };`,
    [true, true, true],
  ],
  [
    'the error for a call of something else',
    `export const missing = undefined, some = { a: 1 };
     export const run = () => [() => missing(), () => new missing(), () => new some.a(), ({ done } = {}) => done()].map((f) => { try { f(); } catch (e) { return e instanceof TypeError && e.message; } });`,
    [
      ...['missing is not a function', 'missing is not a constructor'],
      ...['some.a is not a constructor', 'done is not a function'],
    ],
  ],
  [
    'a function that is sent elsewhere as text',
    `export const f = (a, { pick }) => { const now = Date.now; function inner() { return pick([Math.abs, a]); } return [inner()[1], typeof now()]; };
     export class A { get() { return 1; } }
     export const run = () => [new Function('return ' + f)()(1, { pick: (x) => x }), new (new Function('return ' + A)())().get()];`,
    [[1, 'number'], 1],
  ],
  [
    "names that are like the seams' own",
    `const _hub = 1, _hooks = 2, _args = 3, globalThis = 4, Symbol = 5, WeakMap = 6, undefined = 7;
     export const f = (_callee) => { const _taken = 9; return [_hub, _hooks, _args, globalThis, Symbol, WeakMap, undefined, _callee, _taken]; };
     export const run = () => f(8);`,
    [1, 2, 3, 4, 5, 6, 7, 8, 9],
  ],
].map(([name, main, expected]) => [name, { 'main.tsx': main, 'lib.ts': LIB }, expected]);

programs.push(
  [
    'circular imports',
    {
      'a.ts': `import { early, b } from './b'; export function a() { return 'a' + b.name; } export const late = () => 0; export const run = () => early;`,
      'b.ts': `import { a, late } from './a'; export function b() {} export const early = [typeof a, typeof late];`,
    },
    ['function', 'undefined'],
  ],
  [
    'directives, and sloppy mode',
    {
      'main.js': `
        function sloppy(a) { arguments[0] = 2; return [a, this === globalThis]; }
        function strict(a) { 'use strict'; arguments[0] = 2; return [a, this]; }
        function untied(a = []) { arguments[0] = 2; return a; }
        function* tied(a) { arguments[0] = 2; yield a; }
        function* strictSteps(a) { 'use strict'; yield this; }
        var arrow = (a) => { 'use strict'; try { Object.freeze({}).a = a; } catch (e) { return e.name; } };
        var self = require('./lib').self, scope = { self };
        function within() { with (scope) return self() === scope; }
        function twice(a, a) { return a; }
        function inBlock() { { function f() { return 1; } } return f(); }
        module.exports = { sloppy, strict, untied, tied, arrow, top: this === module.exports,
          run: () => [sloppy(1), strict(1), untied(1), ...tied(1), ...strictSteps(), arrow(1), within(), twice(1, 2), inBlock()] };`,
      'lib.ts': LIB,
    },
    [[2, true], [1, undefined], 1, 2, undefined, 'TypeError', true, 2, 1],
  ],
);
