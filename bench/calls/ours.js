// Mockery as three contenders. peers.js says what a contender is.

import { assertCalled, given, mockOf, reset, withMocks } from 'mockery/macro';
import { find } from './users';

const onModule = {
  make: () => find,
  stub: (_fn, id, answer) => given(find(id, { role: 'admin', tags: ['a', 'b'] })).returns(answer),
  assert: (_fn, id) => assertCalled(find(id, { role: 'admin', tags: ['a', 'b'] })),
  // A whole owner starts, is verified and ends, as for each test.
  within: (_fn, work) => withMocks(work),
};

export const ours = {
  Mockery: onModule,
  mockOf: {
    ...onModule,
    make: () => mockOf('find'),
    stub: (fn, id, answer) => given(fn(id, { role: 'admin', tags: ['a', 'b'] })).returns(answer),
    assert: (fn, id) => assertCalled(fn(id, { role: 'admin', tags: ['a', 'b'] })),
  },
  reset: {
    ...onModule,
    within(_fn, work) {
      work();
      reset();
    },
  },
};
