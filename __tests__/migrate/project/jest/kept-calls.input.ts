test('reads the list as it grows', () => {
  const log = jest.fn();
  const { calls } = log.mock;

  log('first');
  expect(calls).toHaveLength(1);

  log('second');
  expect(calls[1]).toEqual(['second']);
});
