/* mockery-ignore */

// The other contenders, each used as its own manual says. A contender has:
//   make()                a function to stub. It is made once, outside the timing
//   stub(fn, id, answer)  makes `fn` answer the call (id, { role: 'admin', tags: ['a', 'b'] })
//   assert(fn, id)        throws unless that call was made
//   within(fn, work)      runs `work`, then forgets the stubs and calls of `fn`
// `stubOnce` stands in for `stub` where a library must be told that just one call is due.

import { resetAllWhenMocks, when } from 'jest-when';
import sinon from 'sinon';
import * as strong from 'strong-mock';
import * as td from 'testdouble';

// The sandbox makes each read of a global slow, which is no fault of a contender's.
const { Error, Map, expect } = globalThis;

const filter = () => ({ role: 'admin', tags: ['a', 'b'] });

const clearing = (clear) => (fn, work) => {
  try {
    work();
  } finally {
    clear(fn);
  }
};

const jestFn = {
  make: () => jest.fn(),
  assert: (fn, id) => expect(fn).toHaveBeenCalledWith(id, filter()),
  within: clearing((fn) => fn.mockReset()),
};

// testdouble warns that a stubbed call need not be verified too. Printing that would slow it down.
td.config({ ignoreWarnings: true });

const isFilter = ({ role, tags }) =>
  role === 'admin' && tags.length === 2 && tags[0] === 'a' && tags[1] === 'b';

export const peers = {
  whenCalledWith: {
    ...jestFn,
    stub: (fn, id, answer) => fn.whenCalledWith(id, filter()).mockReturnValue(answer),
  },
  'jest-when': {
    ...jestFn,
    stub: (fn, id, answer) => when(fn).calledWith(id, filter()).mockReturnValue(answer),
    within: clearing((fn) => {
      resetAllWhenMocks();
      fn.mockClear();
    }),
  },
  'strong-mock': {
    make: () => strong.mock(),
    stub: (fn, id, answer) =>
      strong
        .when(() => fn(id, filter()))
        .thenReturn(answer)
        .anyTimes(),
    stubOnce: (fn, id, answer) => strong.when(() => fn(id, filter())).thenReturn(answer),
    assert: (fn) => strong.verify(fn),
    within: clearing(strong.reset),
  },
  testdouble: {
    make: () => td.func(),
    stub: (fn, id, answer) => td.when(fn(id, filter())).thenReturn(answer),
    assert: (fn, id) => td.verify(fn(id, filter())),
    within: clearing(() => td.reset()),
  },
  sinon: {
    make: () => sinon.stub(),
    stub: (fn, id, answer) => fn.withArgs(id, filter()).returns(answer),
    assert: (fn, id) => sinon.assert.calledWithExactly(fn, id, filter()),
    within: clearing((fn) => {
      fn.reset();
      // `reset` keeps the entries that `withArgs` made, and each later call would visit them.
      fn.fakes.length = 0;
    }),
  },
  'jest.fn()': {
    ...jestFn,
    ignoresArguments: true,
    stub: (fn, _id, answer) => fn.mockReturnValue(answer),
  },
  'code for this one call': {
    make() {
      const state = { answers: new Map(), calls: [] };
      const fn = (id, passed) => {
        state.calls.push([id, { role: passed.role, tags: passed.tags.slice() }]);
        return isFilter(passed) ? state.answers.get(id) : undefined;
      };
      fn.state = state;
      return fn;
    },
    stub: ({ state }, id, answer) => state.answers.set(id, answer),
    assert({ state }, id) {
      if (!state.calls.some((call) => call[0] === id && isFilter(call[1])))
        throw new Error('It was not called.');
    },
    within: clearing(({ state }) => {
      state.answers.clear();
      state.calls = [];
    }),
  },
};
