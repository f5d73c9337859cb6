const shared = jest.fn();

test('reads a result', () => {
  const make = jest.fn(() => 7);
  const log = jest.fn();

  log(make());

  expect(make.mock.results[0].value).toBe(7);
  expect(log).toHaveBeenCalledWith(7);
});

test('judges the earlier test too', () => {
  expect(shared).not.toHaveBeenCalled();
});
