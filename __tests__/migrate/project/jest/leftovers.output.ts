import { assertCalled, spyOf } from 'mockery/macro';

const shared = jest.fn();

test('reads a result', () => {
  const make = jest.fn(() => 7);
  const log = spyOf();

  log(make());

  expect(make.mock.results[0].value).toBe(7);
  assertCalled(log(7));
});

test('judges the earlier test too', () => {
  expect(shared).not.toHaveBeenCalled();
});
