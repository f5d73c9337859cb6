// The types of `mockery/macro`. Each name declared here exists only at build time: `macro/` expands it.

import type { Fake } from '../types/fakes';
import type { Defaults, GettersOf } from '../types/getters';
import type {
  AssertOptions,
  Callable,
  ExpectOptions,
  MockOptions,
  SeamOptions,
} from '../types/options';
import type { Widened } from '../types/override';
import type { SuppliedExports } from '../types/modules';
import type { Capture, DeepPartial, Present } from '../types/patterns';
import type { ArgumentsOf, HandlerOf, ResultOf } from '../types/signatures';
import type { Expected, Rendered, Stub } from '../types/stub';

export * from './index';

/**
 * Stubs the written call, which never runs. Once a function has a stub, a call that matches none
 * is an `UnexpectedCallError`.
 *
 * @example
 * given(Users.find(7, any)).resolves({ name: 'Ada' });
 * given(<Chart title="Sales" {...any} />).returns(null);
 */
export declare function given<Result>(call: Result): Stub<Rendered<Result>>;

/**
 * Stubs a function for any arguments. With `arity`, other argument counts reach the real function.
 *
 * @example
 * mock(Calc.add).does((x, y) => x * y);
 */
export declare function mock<F extends Callable>(
  fn: F,
  options?: MockOptions,
): Stub<ResultOf<F>, HandlerOf<F>>;

/**
 * Makes each function of a module, class or object throw until it is stubbed. That includes a class's
 * instance methods, symbol keys, and the object's own call if it has one.
 *
 * @example
 * stubAll(Payments);
 */
export declare function stubAll(object: object): void;

/**
 * Switches off a function, or each function of a module, class, object or mock. A call that no stub
 * answers is recorded and gives `undefined`, or a promise of it for an `async` function.
 *
 * @example
 * silence(console.error);
 */
export declare function silence(functionOrObject: object): void;

/**
 * Answers with the fake's functions. The object's other functions throw until they are stubbed.
 *
 * @example
 * stubWith(Users, { find: async (id) => ({ id, name: 'Ada' }) });
 */
export declare function stubWith<Original extends object>(
  object: Original,
  fake: NoInfer<Fake<Original>>,
): void;

/**
 * Gives an imported constant, a property, an environment variable or a global another value, for as
 * long as a stub made here would last. Concurrent tests each read their own.
 *
 * @example
 * override(LIMIT, 5);
 * override(user.isAdmin, true);
 * override(process.env.API_KEY, undefined);
 */
export declare function override<Value>(
  subject: Value,
  value: NoInfer<Value | Widened<Value>>,
): void;

/**
 * Runs the real function, past its stubs, and records nothing.
 *
 * @example
 * mock(Calc.add).does((x, y) => callOriginal(Calc.add(x, y)) + 1);
 */
export declare function callOriginal<Result>(call: Result): Result;

/**
 * Stubs the written call, or any call of the function, and fails the test unless it is made exactly
 * once, or `times`.
 *
 * @example
 * expectCall(Mail.send('ada@example.com', any), { times: 2 }).resolves();
 * expectCall(save);
 */
export declare function expectCall<Subject>(
  callOrFunction: Subject,
  options?: ExpectOptions,
): Expected<Subject>;

/**
 * Fails the test if the written call, or any call of the function, is made.
 *
 * @example
 * forbidCall(Db.drop(any));
 */
export declare function forbidCall(callOrFunction: unknown): void;

/**
 * Checks now that the test's expectations are met, or those on one function, object or mock.
 * The end of each test does this too.
 *
 * @example
 * verify(repo);
 */
export declare function verify(only?: object): true;

/**
 * Asserts that the written call, or any call of the function, was made. It needs no stub or spy.
 *
 * @example
 * assertCalled(Mail.send(email, _), { times: 1 });
 */
export declare function assertCalled(callOrFunction: unknown, options?: AssertOptions): true;

/**
 * The negation of `assertCalled`, with the same options.
 *
 * @example
 * refuteCalled(Api.fetch('admin'));
 */
export declare function refuteCalled(callOrFunction: unknown, options?: AssertOptions): true;

/**
 * Asserts that the calls were made in this order. Other calls may come between.
 *
 * @example
 * assertCalledInOrder(db.begin(), db.save(_), db.commit());
 */
export declare function assertCalledInOrder(first: unknown, ...later: unknown[]): true;

/**
 * The argument lists of the function's calls, oldest first, as they were at call time.
 *
 * @example
 * expect(calls(Api.fetch)).toEqual([['users'], ['posts']]);
 */
export declare function calls<F extends Callable>(fn: F): ArgumentsOf<F>[];

/**
 * Records the function's calls from here on. It is needed only where an assertion says so.
 *
 * @example
 * spy(container.get('repo').save);
 */
export declare function spy(fn: Callable): void;

/**
 * Forgets this test's stubs, expectations and calls, or those of one function, object or mock.
 *
 * @example
 * reset(Calc.add);
 */
export declare function reset(only?: object): void;

/**
 * Forgets the calls so far, or those of one function, object or mock. This test no longer sees those
 * that its suites recorded either. Stubs and expectations stay.
 *
 * @example
 * clearCalls(save);
 */
export declare function clearCalls(only?: object): void;

/**
 * Describes this test's stubs, expectations and calls, each with its file and line.
 *
 * @example
 * console.log(explain());
 */
export declare function explain(): string;

/**
 * Marks a seam in the code under test. When seams are off, it compiles to `subject` alone.
 *
 * @example
 * const user = await mockable(Users, { by: FakeUsers }).find(id);
 */
export declare function mockable<Subject extends object>(
  subject: Subject,
  options?: NoInfer<SeamOptions<Subject>>,
): Subject;

/**
 * Matches any value that was passed. As `...any` it matches any further arguments, elements or fields.
 *
 * @example
 * given(Users.find(any, { role: 'admin', ...any })).resolves(ada);
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- it must fit every parameter
export declare const any: any;

/**
 * Another name for `any`.
 *
 * @example
 * assertCalled(Mail.send('ada@example.com', _));
 */
export declare const _: typeof any;

/**
 * Matches the values for which `test` returns something truthy.
 *
 * @example
 * given(Calc.add(where((n) => n > 3), any)).returns(0);
 */
export declare function where<Value>(test: (value: NoInfer<Present<Value>>) => unknown): Value;
export declare function where<Value>(test: (value: Value) => unknown): Value;

/**
 * Matches an object that has these fields and any others, at every depth. As a stub's answer it is a
 * plain object with just these fields, which stands for the whole type.
 *
 * @example
 * assertCalled(Users.save(partial({ address: { city: 'London' } })));
 * given(useUser()).returns(partial({ name: 'Ada' }));
 */
export declare function partial<Value>(fields: NoInfer<DeepPartial<Value>>): Value;

/**
 * Matches `value` as plain data: never as a predicate or a matcher.
 *
 * @example
 * assertCalled(on('click', pin(handler)));
 */
export declare function pin<Value>(value: Value): Value;

/**
 * Matches that very reference.
 *
 * @example
 * assertCalled(Cache.put('ada', same(ada)));
 */
export declare function same<Value>(value: Value): Value;

/**
 * Makes a pattern that matches anything and keeps it. Used twice in one call, both places must be equal.
 *
 * @example
 * const id = capture<string>();
 * assertCalled(Jobs.enqueue(id));
 * expect(id.value).toMatch(/^job-/);
 */
export declare function capture<Value = unknown>(): Capture<Value>;

/**
 * Defines one function for each destructured key of the selected level. A missing key with no
 * default throws a `KeyError`.
 *
 * @example
 * export const { host, port } = getters((config: Config) => config.db.primary, { port: 5432 });
 */
export declare function getters<All, Level, Given extends Defaults<Level> = object>(
  select: (all: All) => Level,
  defaults?: Given,
): GettersOf<All, Level, Given>;

/**
 * Defines a function that reads the selected path. The default covers its last key only.
 *
 * @example
 * export const timeout = getter((config: Config) => config.http.timeout, 5000);
 */
export declare function getter<All, Value>(select: (all: All) => Value): (all: All) => Value;
export declare function getter<All, Value, Default>(
  select: (all: All) => Value,
  fallback: Default,
): (all: All) => Exclude<Value, undefined> | Default;

/**
 * Runs `block` after the imports that it mentions and before all the others. What it makes lasts for
 * the file. It stands at the top level, and may use globals, imports and top-level constants.
 *
 * @example
 * beforeImports(() => {
 *   given(connect(any)).returns(fakeDb);
 * });
 */
export declare function beforeImports(block: () => unknown): void;

/**
 * Replaces a module that must not or cannot load, before any import. Each export is a `mockOf`
 * unless it is supplied. With the module's type, the supplied values are checked.
 *
 * @example
 * mockModule('electron');
 * mockModule<typeof import('./config')>('./config', { LIMIT: 5 });
 */
export declare function mockModule<Module = Record<string, unknown>>(
  specifier: string,
  supplied?: NoInfer<SuppliedExports<Module>>,
): void;
