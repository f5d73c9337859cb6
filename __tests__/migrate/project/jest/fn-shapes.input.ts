interface App {
  window?: { isClosed(): boolean };
}

test('a mock in a member that may be absent gets a constant', () => {
  const isClosed = () => app.window?.isClosed();
  const app: App = { window: { isClosed: jest.fn().mockReturnValueOnce(true) } };

  expect([isClosed(), isClosed()]).toEqual([true, undefined]);
});

test('a function under a cast keeps its parentheses', () => {
  const count = jest.fn(() => 7) as unknown as () => string;

  expect(count()).toBe(7);
});
