// Generates programs of two modules. Each function may call those before it, and notes what it does.
import fc from 'fast-check';

const PARAMETERS = [
  'a, b',
  'a, b = note("default")',
  'a = note(1), b = a',
  '{ length: a } = "", b',
  '[a] = [note("item")], ...b',
  'a, ...[b]',
  '{ [note("key")]: a = note("field") }, b',
];

// An async function must not reject, since a program may drop its promise.
const safe = (params) => (/[[{]/.test(params) ? 'a, b' : params);

/** Each gives the declaration of `name`. */
const FORMS = [
  (name, params, body) => `export function ${name}(${params}) { return ${body}; }`,
  (name, params, body) => `export const ${name} = (${params}) => (${body});`,
  (name, params, body) =>
    `export let ${name} = function (${params}) { note([typeof this, arguments.length, !new.target]); return ${body}; };`,
  (name, params, body) =>
    `export async function ${name}(${safe(params)}) { note(await attempt(() => (${body}))); return note("resumed"); }`,
  (name, params, body) =>
    `export const ${name} = async (${safe(params)}) => attempt(() => (${body}));`,
  (name, params, body) => `export function* ${name}(${params}) { note(yield ${body}); }`,
  (name, params, body) =>
    `export class ${name} { field = note("field"); constructor(${params}) { this.made = ${body}; } }`,
  (name, params, body) =>
    `class Of${name} { static ${name}(${params}) { return ${body}; } } export const { ${name} } = Of${name};`,
  (name, params, body) => `export const ${name} = wrap((${params}) => (${body}));`,
  (name, params, body) =>
    `export const ${name} = (() => { const inner = (${params}) => (${body}); return inner; })();`,
];

const CALLS = [
  (f, x, y) => `${f}(${x}, ${y})`,
  (f, x) => `${f}(${x})`,
  (f) => `${f}()`,
  (f, x, y) => `${f}?.(${x}, ...[${y}, 3])`,
  (f, x, y) => `new ${f}(${x}, ${y})`,
  (f, x, y) => `${f}.call(${x}, ${y})`,
  (f, x, y) => `${f}.apply(${x}, [${y}])`,
  (f, x, y) => `${f}.bind(null, ${x})(${y})`,
  (f, x) => `${f}\`text\${${x}}\``,
  (f, x, y) => `[${x}, ${y}].map(${f})`,
  (f, x) => `(0, ${f})(${x})`,
  (f, x) => `({ key: ${f} })[note("key")](${x})`,
  (f, x) => `(table.f = ${f}, table[note("f")](${x}))`,
  (f, x) => `(table.f = ${f}, table.got?.(${x}))`,
  (f, x) => `table.none?.[note("never")](${f}(${x}))`,
  (f) => `[${f}.name, ${f}.length]`,
];

const OPERATORS = [
  (x) => `note(${x})`,
  (x) => `attempt(() => (${x}))`,
  (x, y) => `((${x}) ?? (${y}))`,
  (x, y) => `((${x}) ? (${y}) : note("else"))`,
  (x, y) => `Math.max((${x}) ? 1 : 0, (${y}) ? 2 : 0)`,
];

// An expression is a function of the names that it may call.
const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('a', 'b', '1', '"s"', 'undefined', 'null', '[2]').map((text) => () => text),
    fc.tuple(fc.constantFrom(...OPERATORS), tie('expression'), tie('expression')).map(
      ([write, x, y]) =>
        (names) =>
          write(x(names), y(names)),
    ),
    { arbitrary: tie('call'), weight: 3 },
  ),
  call: fc.tuple(fc.constantFrom(...CALLS), fc.nat(), tie('expression'), tie('expression')).map(
    ([write, pick, x, y]) =>
      (names) =>
        write(names[pick % names.length], x(names), y(names)),
  ),
}));

const definitions = fc.array(
  fc.tuple(fc.constantFrom(...FORMS), fc.constantFrom(...PARAMETERS), expression),
  { minLength: 2, maxLength: 4 },
);

const EFFECTS = `
  /* mockery-ignore */

  export const log = [];
  export const wrap = (fn) => (...args) => fn(...args);
  export function note(value) {
    if (value instanceof Promise) value.then((kept) => log.push(['kept', shown(kept)]));
    else if (value?.next) attempt(() => [value.next().value, value.next('sent').done]);
    log.push(shown(value));
    return value;
  }
  const shown = (value) => Array.isArray(value) ? value.map(shown) : Object(value) === value ? typeof value : value;
  export function attempt(work) {
    try { return note(work()); } catch (error) { return note(error.name); }
  }`;

function moduleOf(prefix, functions, before) {
  const names = [...before];
  const lines = functions.map(([declare, params, body], index) => {
    const line = declare(`${prefix}${index}`, params, body(names));
    names.push(`${prefix}${index}`);
    return line;
  });
  const head = `import { attempt, log, note, wrap } from './effects';
    const table = { get got() { return note(this.f); } };`;
  return { text: [head, ...lines].join('\n'), names };
}

/** The files of a program, with the main one first. Its `run` gives what happened, in order. */
export const program = fc
  .tuple(definitions, definitions, fc.array(expression, { minLength: 4, maxLength: 8 }))
  .map(([inLib, inMain, steps]) => {
    const lib = moduleOf('f', inLib, ['note']);
    const imported = lib.names.slice(1);
    const main = moduleOf(
      'g',
      inMain,
      imported.flatMap((name) => [name, `Lib.${name}`]),
    );
    const text = `import * as Lib from './lib'; import { ${imported} } from './lib'; export * from './lib';
      ${main.text}
      export const run = async (a, b) => {
        ${steps.map((step) => `attempt(() => (${step(main.names)}));`).join('\n')}
        for (let turn = 0; turn < 30; turn++) await note(turn);
        return log;
      };`;
    return { 'main.js': text, 'lib.js': lib.text, 'effects.js': EFFECTS };
  });
