/* eslint-disable @typescript-eslint/no-explicit-any -- a written call's type does not tell its parameters */

import type { Callable } from './options';
import type { HandlerOf, ResultOf } from './signatures';

/** A function for `.does`. Annotate its parameters, or use `mock(f)`, which infers them. */
export type Handler<Result> = (this: any, ...args: any[]) => Result;

/** The outcomes that every stub and expectation has. */
export interface Outcomes<Value, Does> {
  /**
   * Answers with `value`.
   *
   * @example
   * given(Calc.add(1, any)).returns(3);
   */
  returns(value: Value): void;
  /**
   * Answers each call with the next value. A call after the last is an `UnexpectedCallError`.
   *
   * @example
   * given(Clock.now()).returnsInOrder(1, 2);
   */
  returnsInOrder(first: Value, ...more: Value[]): void;
  /**
   * Throws `error`.
   *
   * @example
   * given(parse(any)).throws(new SyntaxError('bad input'));
   */
  throws(error: unknown): void;
  /**
   * Answers by calling `handler` with the call's arguments and `this`.
   *
   * @example
   * given(Calc.add(any, any)).does((x: number, y: number) => x * y);
   */
  does(handler: Does): void;
  /**
   * Lets the call through to the real function.
   *
   * @example
   * given(Calc.add(0, any)).callsOriginal();
   */
  callsOriginal(): void;
}

/** The further outcomes of a call that gives a promise. */
export interface AsyncOutcomes<Value> {
  /**
   * Answers with a promise of `value`.
   *
   * @example
   * given(Users.find(7)).resolves({ name: 'Ada' });
   */
  resolves(...value: undefined extends Value ? [value?: Value] : [value: Value]): void;
  /**
   * Answers each call with a promise of the next value.
   *
   * @example
   * given(Queue.take()).resolvesInOrder('first', 'second');
   */
  resolvesInOrder(first: Value, ...more: Value[]): void;
  /**
   * Answers with a rejected promise, made when the call is.
   *
   * @example
   * given(Users.find(any)).rejects(new Error('offline'));
   */
  rejects(error: unknown): void;
}

/** The type of a written call on a transport's mock. It says what the outcomes take. */
export interface RemoteCall<Value, Does> {
  readonly 'mockery.remote': { value: Value; does: Does };
}

type Promised<Result> = unknown extends Result
  ? AsyncOutcomes<Result>
  : [Extract<Result, PromiseLike<unknown>>] extends [never]
    ? unknown
    : AsyncOutcomes<Awaited<Extract<Result, PromiseLike<unknown>>>>;

type Local<Result, Does> = Outcomes<Result, Does> & Promised<Result>;

type Choice<Result, Does> = unknown extends Result
  ? Local<Result, Does>
  : [Result] extends [never]
    ? Local<Result, Does>
    : [Result] extends [RemoteCall<infer Value, infer RemoteDoes>]
      ? Outcomes<Value, RemoteDoes> & AsyncOutcomes<Value>
      : Local<Result, Does>;

/** What a stub can be limited by. */
export interface Limits<Result, Does> {
  /**
   * Makes the stub answer one call, before the other stubs of its level, and then give way. It need
   * not be used. It is for `given` and `mock`: an expectation takes `times`.
   *
   * @example
   * mock(fetchPage).resolves(page);
   * mock(fetchPage).once().rejects(new Error('timed out'));
   */
  once(): Omit<Choice<Result, Does>, 'returnsInOrder' | 'resolvesInOrder'>;
}

/** JSX has one type whatever its component gives, and a component may render text or nothing too. */
export type Rendered<Result> = [Result] extends [
  { type: unknown; props: infer Props; key: unknown },
]
  ? 0 extends 1 & Props
    ? Result | string | number | null
    : Result
  : Result;

/** What `given`, `mock` and `expectCall` return: the choice of an outcome. With none, the answer is `undefined`. */
export type Stub<Result, Does = Handler<Result>> = Choice<Result, Does> & Limits<Result, Does>;

/** What `expectCall` returns. A function's type may be the function's, or that of what a call gives. */
export type Expected<Subject> = unknown extends Subject
  ? Stub<Subject>
  : [Subject] extends [never]
    ? Stub<Subject>
    : [Subject] extends [Callable]
      ? Stub<ResultOf<Subject>, HandlerOf<Subject>> & Stub<Subject>
      : Stub<Rendered<Subject>>;
