import { calls, spyOf } from 'mockery/macro';

test('reads the list as it grows', () => {
  const log = spyOf();

  log('first');
  expect(calls(log)).toHaveLength(1);

  log('second');
  expect(calls(log)[1]).toEqual(['second']);
});
