// Lets the runner's `toHaveBeenCalled*` matchers judge a mock of ours. The mock does not pose as the
// runner's, which would change how it is printed and spied on. Each matcher is handed a view instead.

import { evidenceFor } from '../api/evidence';
import { argumentsOf, checkComplete } from '../api/matching-calls';
import type { Fn, Members } from '../foundation/builtins';
import { apply, getterOf } from '../foundation/builtins';
import { MockeryError } from '../foundation/errors';
import { requireOwner } from '../ownership/current';
import { knownTarget } from '../seams/targets';
import { isMock, isRunnerMock, unwrapped } from '../values/identity';
import { asAtCall, snapshotsOf } from '../values/snapshots';
import { Uncopied } from '../values/uncopied';
import { findMatchers } from './matchers';

const CALL_MATCHER = /^(?:toHaveBeen(?:Last|Nth)?|toBe|last|nth)Called/;
const ORDER_MATCHER = /(?:Before|After)$/;
// A worker may run several engines, one after another, over one set of matchers.
const ORIGINAL = Symbol.for('mockery.matcher');

const isOurs = (value: unknown): value is Fn =>
  typeof value === 'function' && isMock(unwrapped(value));

/** What a matcher reads of a runner's mock, filled with the present test's calls of ours. */
function viewOf(mock: Fn, matcher: string, expected: readonly unknown[]): Fn {
  const name = knownTarget(unwrapped(mock))?.name ?? 'mock';
  const evidence = evidenceFor({ at: '', name, value: mock }, requireOwner(matcher));
  const { spec, seen } = evidence;
  evidence.checkNoCallsEnded();
  checkComplete(spec, seen);
  const calls = seen.calls.map((call) => {
    // A count does not hang on an argument that was too large to copy.
    if (!matcher.endsWith('With') && call.args.some((arg) => Uncopied.is(arg))) return [];
    return argumentsOf(spec, call).map((arg) =>
      expected.includes(arg) ? arg : asAtCall(arg, snapshotsOf(call.args)),
    );
  });
  return Object.assign(() => undefined, {
    _isMockFunction: true,
    getMockName: () => name,
    mock: { calls, invocationCallOrder: seen.calls.map(({ order }) => order) },
  });
}

/** The subject and the arguments of a matcher, with a view in the place of each mock that it judges. */
function viewed(matcher: string, all: unknown[]): unknown[] {
  const judged = all.slice(0, ORDER_MATCHER.test(matcher) ? 2 : 1);
  if (!judged.some(isOurs)) return all;
  if (judged.some((each) => typeof each === 'function' && isRunnerMock(each))) {
    throw new MockeryError(
      `${matcher} cannot compare a mock of Mockery's with one of the runner's. Write ` +
        'assertCalledInOrder(first(...any), second(...any)).',
    );
  }
  const views = judged.map((each) => (isOurs(each) ? viewOf(each, matcher, all) : each));
  return [...views, ...all.slice(judged.length)];
}

type Run = (matcher: string, original: Fn, self: unknown, args: unknown[]) => unknown;

const runInJest: Run = (matcher, original, self, args) =>
  apply(original, self, viewed(matcher, args));

const runInChai: Run = (matcher, original, self, args) => {
  const assertion = self as { _obj: unknown };
  const subject = assertion._obj;
  const [view, ...rest] = viewed(matcher, [subject, ...args]);
  assertion._obj = view;
  try {
    const result = apply(original, self, rest);
    // Chai gives a copy of the assertion, for the next check of a chain.
    if (view !== subject && result instanceof assertion.constructor)
      (result as typeof assertion)._obj = subject;
    return result;
  } finally {
    assertion._obj = subject;
  }
};

const wrappers = new WeakSet<object>();

function wrap(table: Members | undefined, run: Run): void {
  if (!table || wrappers.has(table.toHaveBeenCalled as object)) return;
  for (const matcher of Object.getOwnPropertyNames(table)) {
    // Vitest 4.1.0 has aliases that are getters. They call the matcher that they stand for.
    if (!CALL_MATCHER.test(matcher) || getterOf(table, matcher)) continue;
    const present = table[matcher];
    if (typeof present !== 'function') continue;
    const original = (ORIGINAL in present ? present[ORIGINAL] : present) as Fn;
    const wrapper = new Proxy(original, {
      apply: (_original, self, args: unknown[]) => run(matcher, original, self, args),
      has: (_original, key) => key === ORIGINAL || key in original,
      get: (_original, key): unknown => (key === ORIGINAL ? original : Reflect.get(original, key)),
    });
    wrappers.add(wrapper);
    table[matcher] = wrapper;
  }
}

const shared = globalThis as {
  __vitest_index__?: { chai?: { Assertion: { prototype: Members } } };
};

/** Makes the call matchers of Jest or Vitest, if one has loaded, take our mocks. It may be called again. */
export function serveCallMatchers(): void {
  const chai = shared.__vitest_index__?.chai;
  if (chai) wrap(chai.Assertion.prototype, runInChai);
  else wrap((findMatchers() as { matchers?: Members } | undefined)?.matchers, runInJest);
}
