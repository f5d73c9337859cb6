// Mockery as two contenders. peers.js says what a contender is.

import { assertCalled, given, mockOf, withMocks } from 'mockery/macro';
import { find } from './users';

const within = (_fn, work) => withMocks(work);

export const ours = {
  Mockery: {
    make: () => find,
    stub: (_fn, id, answer) => given(find(id, { role: 'admin', tags: ['a', 'b'] })).returns(answer),
    assert: (_fn, id) => assertCalled(find(id, { role: 'admin', tags: ['a', 'b'] })),
    within,
  },
  mockOf: {
    make: () => mockOf('find'),
    stub: (fn, id, answer) => given(fn(id, { role: 'admin', tags: ['a', 'b'] })).returns(answer),
    assert: (fn, id) => assertCalled(fn(id, { role: 'admin', tags: ['a', 'b'] })),
    within,
  },
};
