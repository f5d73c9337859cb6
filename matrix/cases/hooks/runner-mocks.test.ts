// The runner's own mock functions as targets.
import { any, assertCalled, callOriginal, calls, expectCall, given } from 'mockery/macro';
import { refuteCalled } from 'mockery/macro';
// Under Vitest this is `vi`.
import { jest } from './mocker';
import { pause } from './users';

const shared = jest.fn((n: number) => `behind ${n}`);

test('a stub answers, and both keep the call', () => {
  given(shared(1)).returns('stubbed');
  expect(shared(1)).toBe('stubbed');
  expect(callOriginal(shared(2))).toBe('behind 2');
  expect(shared).toHaveBeenCalledWith(1);
  assertCalled(shared, { times: 1 });
});

test("the next test has the mock's own implementation, and none of those calls", () => {
  refuteCalled(shared);
  expect(shared(1)).toBe('behind 1');
  assertCalled(shared(1), { times: 1 });
});

test("calls that the runner's own answers take are counted", () => {
  const fn = jest.fn();
  fn.mockReturnValue('always').mockReturnValueOnce('once');
  expect([fn(1), fn(2)]).toEqual(['once', 'always']);
  expect(calls(fn)).toEqual([[1], [2]]);
});

test('a call after a reset of the mock is counted, and none before it', () => {
  const fn = jest.fn();
  fn(1);
  fn.mockReset();
  fn(2);
  expect(calls(fn)).toEqual([[2]]);
});

test('a call that is cleared from the mock is forgotten', () => {
  const fn = jest.fn().mockReturnValueOnce('once');
  fn(1);
  fn.mockClear();
  fn(2);
  expect(calls(fn)).toEqual([[2]]);
});

test('arguments are kept as they were at the call', () => {
  const fn = jest.fn().mockReturnValueOnce('once');
  const list = [1];
  fn(list);
  list.push(2);
  assertCalled(fn([1]));
});

test('a stub outranks what the mock was told, before or after', () => {
  const fn = jest.fn().mockReturnValueOnce('once');
  given(fn(1)).returns('stubbed');
  const before = fn(1);
  Object.values({ fn })[0].mockReturnValue('told later');
  expect([before, fn(1)]).toEqual(['stubbed', 'stubbed']);
  expect([callOriginal(fn(1)), callOriginal(fn(1))]).toEqual(['once', 'told later']);
});

test('a spied method is a target', () => {
  const clock = { now: () => 1 };
  const spied = jest.spyOn(clock, 'now');
  expect(clock.now()).toBe(1);
  given(clock.now()).returns(2);
  expect(clock.now()).toBe(2);
  expect(spied).toHaveBeenCalledTimes(2);
  assertCalled(clock.now(), { times: 2 });
});

test('a mock can be constructed', () => {
  const Client = jest.fn(function (this: { url: string }, url: string) {
    this.url = url;
  });
  expect(new Client('a').url).toBe('a');
  expect([new (class extends Client {})('a') instanceof Client, {} instanceof Client]).toEqual([
    true,
    false,
  ]);
  given(new Client('b')).returns({ url: 'stubbed' });
  expect(new Client('b').url).toBe('stubbed');
  assertCalled(new Client(any), { times: 3 });
});

test('a plain call inside a constructor is a plain call', () => {
  const fn = jest.fn();
  given(fn(1)).returns('stubbed');
  const caller = new (class {
    answer = fn(1);
    constructor() {
      this.answer += fn(1);
    }
  })();
  expect(caller.answer).toBe('stubbedstubbed');
  refuteCalled(new fn(1));
});

test('a swallowed call of such a mock', () => {
  given(shared(1));
  try {
    shared(2); // fails: something caught it
  } catch {
    expect(shared.mock.results.at(-1).type).toBe('throw');
  }
});

test('an unmet expectation of such a mock', () => {
  expectCall(shared(1)); // fails: 1 expectation was not met
});

test.concurrent.each([1, 2, 3])('concurrent tests share a mock (%i)', async (n) => {
  given(shared(0)).returns(`for ${n}`);
  await pause(4 - n);
  expect(shared(0)).toBe(`for ${n}`);
  assertCalled(shared, { times: 1 });
});

test("a chain goes through the runner's mocks, which list each call once", () => {
  const res = { status: jest.fn((_code: number) => res), json: jest.fn((_body: string) => 'sent') };
  expect(res.status(201).json('made')).toBe('sent');

  assertCalled(res.status(201).json('made'), { times: 1 });
  refuteCalled(res.status(500).json(any));
  expect(res.status.mock.calls).toEqual([[201]]);
  expect(res.status.mock.results).toEqual([{ type: 'return', value: res }]);
});
