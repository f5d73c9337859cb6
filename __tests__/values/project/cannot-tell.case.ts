import { any, assertCalled, assertCalledInOrder, capture, expectCall } from 'mockery/macro';
import { forbidCall, given, partial, refuteCalled, same } from 'mockery/macro';
import { Key, openFile, renamed, take, wrapped } from './app';

function swallow(work: () => unknown): void {
  try {
    work();
  } catch {
    // As the code under test might.
  }
}

test('an assertion that hangs on it -> Key keeps private state', () => {
  take(new Key(1));
  assertCalled(take(new Key(2)));
});

test('a refutation that hangs on it -> cannot tell whether a call of take matches take(new Blob', () => {
  take(new Blob(['a']));
  refuteCalled(take(new Blob(['a'])));
});

test('closures -> two functions that look alike', () => {
  take(openFile('a'));
  refuteCalled(take(openFile('a')));
});

test('a function that the test names is only itself', () => {
  const { read } = openFile('a');
  take(openFile('a'));
  refuteCalled(take({ mode: 'r', read }));
});

test('a verdict that does not hang on it stands', () => {
  const key = new Key(1);
  take(new Key(1), 'a');
  take(key, 'a');
  assertCalled(take(key, 'a'));
  assertCalled(take(key, 'a'), { times: { in: [1, 2] } });
  refuteCalled(take(key, 'a'), { times: 3 });
  refuteCalled(take(key, 'b'));
  assertCalled(take(same(key), 'a'), { times: 1 });
});

test('a failure that does not hang on it stands -> should have been', () => {
  take(new Key(1));
  assertCalled(take(new Key(1)), { times: 2 });
});

test('a count that hangs on it -> cannot tell', () => {
  const key = new Key(1);
  take(new Key(1));
  take(key);
  assertCalled(take(key), { times: 1 });
});

test('a capture hangs on every call -> cannot tell', () => {
  const [key, label] = [new Key(1), capture()];
  take(key, 'a');
  take(new Key(1), 'b');
  assertCalled(take(key, label));
});

test('an order that hangs on it -> cannot tell', () => {
  take(new Key(1));
  take('end');
  assertCalledInOrder(take(new Key(1)), take('end'));
});

test('an order that is wrong either way -> CallAssertionError', () => {
  take('end');
  take(new Key(1));
  assertCalledInOrder(take(new Key(1)), take('end'));
});

test("inside a runner's negated matcher -> cannot tell", () => {
  take({ inner: { key: new Key(1) } });
  refuteCalled(take(expect.not.objectContaining({ inner: partial({ key: new Key(1) }) })));
});

test('a choice of stub that hangs on it -> cannot tell', () => {
  given(take(new Key(1))).returns('first');
  given(take(any)).returns('other');
  swallow(() => take(new Key(1)));
});

test('stubs for two instances each answer their own', () => {
  const [one, two] = [new Key(1), new Key(2)];
  given(take(one)).returns(1);
  given(take(two)).returns(2);
  expect([take(two), take(one)]).toEqual([2, 1]);
});

test('an expectation -> cannot tell', () => {
  expectCall(take(new Key(1)));
  swallow(() => take(new Key(1)));
});

test('a forbidden call -> cannot tell', () => {
  forbidCall(take(new Key(1)));
  swallow(() => take(new Key(1)));
});

test('an instance whose fields are all hidden -> keeps private state', () => {
  class Check {
    constructor(least: number) {
      Object.defineProperty(this, 'rule', { value: { least } });
    }
  }
  take(new Check(1));
  assertCalled(take(new Check(2)));
});

test('a wildcard that a call took apart -> renamed(any) was given a wildcard', () => {
  take(renamed({ id: 1 }));
  refuteCalled(take(renamed(any)));
});

test('a wildcard that a call passed on still stands', () => {
  take('other');
  refuteCalled(take(wrapped(any)));
  take(wrapped(1));
  assertCalled(take(wrapped(any)), { times: 1 });
});

test('a Proxy that a call in a pattern takes is no wildcard', () => {
  const settings = new Proxy(
    { id: 1 },
    { get: (own, key) => (key === 'id' ? own.id : () => true) },
  );
  take('other');
  refuteCalled(take(renamed(settings)));
});
