// Each misuse that can be seen at build time is an error there, with a code frame and the fix.
const { buildError, compile } = require('../support/compile');

const HEAD = `import { any, assertCalled, assertCalledInOrder, calls, capture, expectCall, forbidCall, getter, getters, given, mock, mockable, proxyOf, refuteCalled, stubWith, where } from 'mockery/macro';\n`;

// The code, the part of it that the frame must point at, and what the message must say.
const cases = [
  ['given(5)', '5', 'given takes a call, written out as in given(Api.fetch(1))'],
  ['given(Api.fetch)', 'Api.fetch', 'For any arguments, write mock(Api.fetch)'],
  ['given(() => Api.fetch(1))', '() =>', 'given takes a call'],
  ['given(a ? b() : c())', 'a ?', 'given takes a call'],
  ['given((a ?? b)(1))', 'a ?? b', 'Put this function in a variable first'],
  ['given(import("./api"))', 'import(', 'given takes a call'],
  ['class A extends B { f() { given(super.f()); } }', 'super.f', 'a name or a public member'],
  ['class A { #f() {} g() { given(this.#f()); } }', 'this.#f', 'a name or a public member'],
  ['given()', 'given', 'is missing an argument'],
  ['given(f(), 1)', '1', 'has an argument too many'],
  ['given(...list)', '...', 'must be written out'],
  ['[f].map(given)', 'given', 'cannot be used as a value'],
  ['given.call(null, f())', 'given', 'cannot be used as a value'],
  ['new given(f())', 'given', 'cannot be used as a value'],
  ['export { given }', 'given', 'cannot be re-exported'],
  ["export * from 'mockery/macro'", 'export', 'cannot be re-exported'],
  ["await import('mockery/macro')", 'import', 'The macro is gone by run time'],
  ['mock(Api.fetch(1))', 'Api', 'To match arguments, write given(Api.fetch(1))'],
  ['calls(Api.fetch(1))', 'Api', 'calls takes a name, with no call'],
  ['assertCalledInOrder(a(), second)', 'second', 'write assertCalledInOrder(second(...any))'],
  ['stubWith(Api)', 'stubWith', 'stubWith(Api, FakeApi)'],
  ['capture(1)', '1', 'const id = capture<string>()'],
  ['where()', 'where', 'where(n => n > 3)'],
  ['const x = any', 'any', 'any is a pattern'],
  ['callOriginal(db(any).first())', 'any', 'any is a pattern'],
  ['given(f(any + 1))', 'any', 'any is a pattern'],
  ['given(f()).returns(any)', 'any', 'any is a pattern'],
  ['given(f(g(...any)))', '...', 'must stand in the pattern itself'],
  ['given(f(...any, 1, ...any))', '...any))', 'only one ...any'],
  [
    'refuteCalled(f((n) => { expect(n).toBe(1); }))',
    '(n)',
    'returns nothing, so refuteCalled could never fail',
  ],
  ['forbidCall(f({ id: [where((n) => { n > 1; })] }))', '(n)', 'Return a boolean'],
  ['assertCalled(f, { times: -1 })', 'times', 'times cannot be -1'],
  ['assertCalled(f, { times: 1.5 })', 'times', 'times cannot be 1.5'],
  ["refuteCalled(f, { times: '2' })", 'times', 'times cannot be "2"'],
  ['assertCalled(f, { times: { in: [] } })', 'times', 'times cannot be { in: [] }'],
  ['assertCalled(f, { times: { atLeast: 3, atMost: 2 } })', 'times', 'the lower one no greater'],
  ['assertCalled(f, { time: 2 })', 'time', 'has no option "time". It takes times and arity'],
  ['assertCalled(f, 2)', '2', 'must be an object, such as { times: ... }'],
  ['mock(f, { arity: -1 })', 'arity', 'arity must be a whole number'],
  ['expectCall(f(), { times: 0 })', 'times', 'write forbidCall(...)'],
  ['proxyOf(Api, { with: Fake })', 'with', 'has no option "with". It takes by'],
  ['mockable(Api, options)', 'options', 'in place, as { by: Fake }'],
  ['getter(select)', 'select', 'a selector that is a plain path'],
  ['getter(({ a }) => a)', '({ a', 'a selector that is a plain path'],
  ['getter((all) => all.a[key])', 'all.a', 'a plain path of literal keys'],
  ['getter((all) => all.a ?? all.b)', 'all.a', 'a plain path of literal keys'],
  ['getter((all) => all.list.at(0))', 'all.list', 'a plain path of literal keys'],
  ['getter((all) => other.a)', 'other', 'a plain path of literal keys'],
  ['const all = getters((all) => all.a)', 'getters', 'const { '],
  ['const { a = 1 } = getters((all) => all)', 'a = 1', 'Defaults go in the second argument'],
  ['const { ...rest } = getters((all) => all)', '...', 'Name each getter plainly'],
  ['const { a } = getters((all) => all, { b: 1 })', 'b: 1', 'the getters are for a'],
];

describe.each(['macros', 'plugin'])('through %s', (via) => {
  test.each(cases)('%s', (code, culprit, fix) => {
    const lines = buildError(HEAD + code, { via }).split('\n');
    const marked = lines.findIndex((line) => line.startsWith('> 2 | '));
    expect(lines[0]).toContain(fix);
    expect(lines[marked].slice(lines[marked + 1].indexOf('^'))).toEqual(
      expect.stringMatching(`^${culprit.replace(/\W/g, '\\$&')}`),
    );
  });

  test.each([
    '(n) => { if (n) return true; }',
    '(n) => { throw n; }',
    'expect.toSatisfy(() => {})',
  ])('%s is no predicate that returns nothing', (pattern) => {
    expect(compile(`${HEAD}refuteCalled(f(${pattern}));`, { via })).toContain(
      'mockery.refuteCalled(',
    );
  });

  test('a name that the macro lacks gets the nearest one', () => {
    const code = "import { assertCaled } from 'mockery/macro'; assertCaled(f);";
    expect(buildError(code, { via })).toContain('has no assertCaled. Did you mean assertCalled?');
  });

  test('with seams off, given names the switch, and the switch works', () => {
    const code = `${HEAD}given(f());`;
    expect(buildError(code, { via, envName: 'development' })).toMatch(
      /env is "development".*enable: true/,
    );
    expect(buildError(code, { via, options: { enable: false } })).toContain('seams are off');
    expect(compile(code, { via, envName: 'development', options: { enable: true } })).toContain(
      'mockery.given(',
    );
  });

  test('a bad switch is an error', () => {
    const code = `${HEAD}given(f());`;
    expect(buildError(code, { via, options: { enable: 'yes' } })).toContain(
      'must be true or false',
    );
    expect(buildError(code, { via, options: { enabled: true } })).toContain('"enabled"');
  });
});

test('an error as the user sees it', () => {
  const code = "import { given } from 'mockery/macro';\n\ngiven(Api.fetch).returns(1);";
  expect(buildError(code, { via: 'plugin' })).toMatchSnapshot();
});
