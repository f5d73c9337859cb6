import { clearCalls, refuteCalled, spyOf } from 'mockery/macro';

const log = spyOf();

test('forgets what came before', () => {
  log('early');
  clearCalls();

  refuteCalled(log);
});
