/** How each name that takes a target is written. */
export const VERBS = {
  given: { takes: 'call', more: 0, example: 'given(Api.fetch(1))' },
  expectCall: { takes: 'either', more: 1, example: 'expectCall(Api.fetch(1), { times: 2 })' },
  callOriginal: { takes: 'call', more: 0, example: 'callOriginal(Api.fetch(1))' },
  assertCalledInOrder: {
    takes: 'call',
    more: Infinity,
    example: 'assertCalledInOrder(db.begin(), db.commit())',
  },
  assertCalled: { takes: 'either', more: 1, example: 'assertCalled(Api.fetch(1), { times: 2 })' },
  refuteCalled: { takes: 'either', more: 1, example: 'refuteCalled(Api.fetch(1))' },
  forbidCall: { takes: 'either', more: 0, example: 'forbidCall(Api.fetch(1))' },
  mock: { takes: 'function', more: 1, example: 'mock(Api.fetch, { arity: 1 })' },
  calls: { takes: 'function', more: 0, example: 'calls(Api.fetch)' },
  spy: { takes: 'function', more: 0, example: 'spy(Api.fetch)' },
  reset: { takes: 'function or nothing', more: 0, example: 'reset(Api.fetch) or reset()' },
  clearCalls: {
    takes: 'function or nothing',
    more: 0,
    example: 'clearCalls(save) or clearCalls()',
  },
  verify: { takes: 'function or nothing', more: 0, example: 'verify(repo) or verify()' },
  silence: { takes: 'object', more: 0, example: 'silence(Logger) or silence(console.error)' },
  stubAll: { takes: 'object', more: 0, example: 'stubAll(Api)' },
  stubWith: { takes: 'object', more: 1, example: 'stubWith(Api, FakeApi)' },
} as const;

export type VerbName = keyof typeof VERBS;

/** The other names that must be called: the least and most arguments, and an example. */
export const CALLS = {
  where: [1, 1, 'where(n => n > 3)'],
  partial: [1, 1, 'partial({ id: 1 })'],
  pin: [1, 1, 'pin(value)'],
  same: [1, 1, 'same(value)'],
  capture: [0, 0, 'const id = capture<string>()'],
  override: [2, 2, 'override(LIMIT, 5)'],
  explain: [0, 0, 'explain()'],
  beforeImports: [1, 1, 'beforeImports(() => { given(connect(any)).returns(db); })'],
  mockModule: [1, 2, "mockModule('./config', { LIMIT: 5 })"],
  mockable: [1, 2, 'mockable(Api).fetch(1)'],
  getter: [1, 2, "getter((all) => all.root.middle, 'a default')"],
  getters: [1, 2, 'const { host, port } = getters((all) => all.db)'],
} as const;

export type CallName = keyof typeof CALLS;

/** Patterns that stand on their own. */
export const WILDCARDS = ['any', '_'];

/** Plain values, which `mockery` exports as well. */
export const VALUES = [
  ...['mockOf', 'spyOf', 'proxyOf', 'withMocks', 'setMode', 'allow', 'currentTest'],
  ...['MockeryError', 'UnexpectedCallError', 'VerificationError'],
];

/** Every name of the macro. */
export const NAMES = [...Object.keys(VERBS), ...Object.keys(CALLS), ...WILDCARDS, ...VALUES];

/** The names that read calls which were made earlier, so that their targets must be watched. */
export const ASSERTIONS = ['assertCalled', 'refuteCalled', 'assertCalledInOrder', 'calls'];

/** The names that belong in production code. */
export const PRODUCTION = ['mockable', 'getter', 'getters'];

export const isVerb = (name: string): name is VerbName => Object.hasOwn(VERBS, name);
