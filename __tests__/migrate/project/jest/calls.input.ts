test('reads the arguments', () => {
  const log = jest.fn();
  log('a', 1);
  log('b', 2);

  const calls = log.mock.calls;

  expect(calls[0][1]).toBe(1);
  expect(log.mock.lastCall).toEqual(['b', 2]);
});
