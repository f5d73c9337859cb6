import { assertCalled, spyOf } from 'mockery/macro';

describe('a suite', () => {
  const log = spyOf();

  // TODO: log less.

  test('logs', () => {
    log();

    assertCalled(log);
  });
});
