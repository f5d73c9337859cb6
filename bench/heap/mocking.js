import { assertCalled, expectCall, given, mockOf } from 'mockery/macro';
import { find } from './users';

/** Uses a function's seam, an object's and a mock, each with data that would show if it were kept. */
export function mockEverything(id, payload) {
  const repo = mockOf('repo');
  const clock = { now: () => 0 };
  given(find(id, payload)).returns(payload);
  given(clock.now()).returns(payload);
  expectCall(repo.save(payload)).returns(payload);
  const answers = [find(id, payload), clock.now(), repo.save(payload)];
  assertCalled(find(id, payload));
  return answers;
}
