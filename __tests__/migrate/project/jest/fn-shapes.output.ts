import { mock, spyOf } from 'mockery/macro';

interface App {
  window?: { isClosed(): boolean };
}

test('a mock in a member that may be absent gets a constant', () => {
  const isClosed = () => app.window?.isClosed();
  const mockIsClosed = spyOf();
  mock(mockIsClosed).once().returns(true);
  const app: App = { window: { isClosed: mockIsClosed } };

  expect([isClosed(), isClosed()]).toEqual([true, undefined]);
});

test('a function under a cast keeps its parentheses', () => {
  const count = (() => 7) as unknown as () => string;

  expect(count()).toBe(7);
});
