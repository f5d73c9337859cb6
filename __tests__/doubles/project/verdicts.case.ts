import { expectCall, forbidCall, given, mock, mockOf, silence, spyOf } from 'mockery/macro';

function swallow(work: () => unknown): void {
  try {
    work();
  } catch {
    // As code under test may.
  }
}

test('a spy that is called too often => once too often', () => {
  const save = spyOf<() => void>();
  expectCall(save);
  save();
  swallow(save);
});

test('an expectation for any arguments that is not met => expected exactly 2 times', () => {
  const save = spyOf<(id: number) => void>();
  expectCall(save, { times: 2 });
  save(1);
});

test('a forbidden call of a silenced function => forbidden', () => {
  silence(console);
  forbidCall(console.error);
  swallow(() => console.error('oops'));
});

test('a call after once() under a bare toThrow => once\\(\\) stub had answered', () => {
  const next = mockOf<() => number>();
  const twice = () => next() + next();
  mock(next).once().returns(1);
  expect(() => twice()).toThrow();
});

test('a failure lists a once() that never answered => find\\(9\\)', () => {
  const find = spyOf<(id: number) => string>();
  given(find(9)).once().returns('Ada');
  expect(find(1)).toBe('Ada');
});

test("the runner's own mocks keep their matchers", () => {
  const theirs = jest.fn();
  theirs(1);
  expect(theirs).toHaveBeenCalledWith(1);
  expect(() => expect(theirs).not.toHaveBeenCalled()).toThrow();
});

test('a matcher on an argument that is too deep to keep => limit|copied|deep', () => {
  const save = spyOf<(value: object) => void>();
  const deep = Array.from({ length: 5000 }).reduce<object>((inner) => ({ inner }), {});
  save(deep);
  expect(save).not.toHaveBeenCalledWith({ inner: 1 });
});

describe('a matcher in afterAll', () => {
  const save = spyOf<() => void>();
  test('follows a test that called the spy', () => save());
  afterAll(() => {
    expect(() => expect(save).not.toHaveBeenCalled()).toThrow('afterAll cannot count them');
  });
});
