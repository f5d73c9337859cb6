import { calls as callsOf, spyOf } from 'mockery/macro';

test('reads the arguments', () => {
  const log = spyOf();
  log('a', 1);
  log('b', 2);

  const calls = callsOf(log);

  expect(calls[0][1]).toBe(1);
  expect(callsOf(log).at(-1)).toEqual(['b', 2]);
});
