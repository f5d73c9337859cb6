describe('a suite', () => {
  const log = jest.fn();

  afterEach(() => {
    // TODO: log less.
    log.mockClear();
  });

  test('logs', () => {
    log();

    expect(log).toHaveBeenCalled();
  });
});
