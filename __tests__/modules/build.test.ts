import { buildError, compile } from '../support/compile';

const HEAD = `import { beforeImports, given, mockModule } from 'mockery/macro';\n`;
const COMMON_JS = { caller: { name: 'test', supportsStaticESM: false } };

test.each([
  ['let n = 0; beforeImports(() => n);', 'n is a variable, which has no value by then. Declare it'],
  ['let n; beforeImports(() => { n = 1; });', 'n is a variable'],
  ['var n = 0; mockModule("a", { n });', 'n is a variable'],
  ['let n; const b = () => n, a = [b]; beforeImports(() => a);', 'reached through a, then b.'],
  ['function f() {} beforeImports(f);', 'Write it as const f = () => { ... }'],
  ['class C {} beforeImports(() => new C());', 'Write it as const C = class { ... }'],
  ['enum E { A } beforeImports(() => E.A);', 'E is an enum or a namespace'],
  ['test("a", () => { mockModule("a"); });', 'a statement of its own at the top level'],
  ['if (x) beforeImports(() => {});', 'a statement of its own at the top level'],
  ['const m = mockModule("a");', 'a statement of its own at the top level'],
  ['beforeImports(given(f()).returns(1));', 'beforeImports takes a function'],
  ['beforeImports(async () => {});', 'CommonJS, whose imports cannot wait'],
  ['mockModule(import("./a"));', 'path or name as a string'],
  ['import * as A from "./a"; mockModule(A);', 'path or name as a string'],
  ['mockModule("a", () => ({}));', 'the values themselves, not a factory'],
  ['mockModule("a"); mockModule("a", {});', 'This file mocks a already'],
  ['export * from "./b"; mockModule("a");', 'Export it from another file'],
  ['import { b } from "./b"; export { b }; mockModule("a");', 'cannot export one'],
])('%s is a build error', (code, text) => {
  const message = buildError(HEAD + code, COMMON_JS);

  expect(message).toContain(text);
  expect(message).toMatch(/^> 2 \|/m);
});

/** The modules that the compiled code loads, and the hoisted calls, in order. */
function orderOf(code: string, options: object = {}): string[] {
  const compiled: string = compile(HEAD + code, { via: 'plugin', ...options });
  const found = compiled.matchAll(
    /(?:import|require)\("\.\/(\w+)"|mockery\.(\w+Module|before\w+)/g,
  );
  return [...found].map(([, module, call]) => module ?? call ?? '');
}

test.each([{}, COMMON_JS])(
  'each step follows what it mentions, and mocks go first (%j)',
  (format) => {
    const code = `
    import "./last";
    import { b } from "./b";
    import { a } from "./a";
    import value from "./value";
    const viaConstant = () => b;
    beforeImports(() => a);
    beforeImports(() => viaConstant);
    mockModule("x", { value });
    mockModule("y");`;

    expect(orderOf(code, format).join(' ')).toBe(
      'mockModule mockModule value supplyModule a beforeImports b beforeImports last',
    );
  },
);

test('a type is no mention, and an import of types loads nothing', () => {
  const code = `
    import { Shape } from "./types";
    import { Late } from "./late";
    let current: Shape;
    declare const AMBIENT: number;
    beforeImports(() => { const copy = AMBIENT as typeof current | Late; });
    new Late();`;

  expect(orderOf(code)).toEqual(['beforeImports', 'late']);
});

test('JSX finds its components and its pragma', () => {
  const code = `import React from "./react"; import { Row } from "./row";
    beforeImports(() => <Row><Row.Cell></Row.Cell></Row>);`;
  const presets = ['@babel/preset-typescript', '@babel/preset-react'];
  const options = { filename: '/app/example.tsx', presets };

  expect(orderOf(code, options)).toEqual(['react', 'row', 'beforeImports']);
  expect(compile(HEAD + code, options)).toMatch(
    /var React = _react\.default;[^]*React\.createElement\(_row\.Row, [^]*\(_row\.Row\.Cell, /,
  );
});

test('an import keeps its attributes', () => {
  const code = `import data from "./data.json" with { type: "json" }; beforeImports(() => data);`;

  expect(compile(HEAD + code).replace(/\s+/g, ' ')).toContain(
    'await import("./data.json", { with: { type: "json" } })',
  );
});
