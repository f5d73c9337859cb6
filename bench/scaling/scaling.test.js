/* mockery-ignore */

import { any, assertCalled, given, withMocks } from 'mockery/macro';
import { cpuTime, sample } from '../support/samples';
import { find } from './store';

const WARM_UP_ROUNDS = 1;
const ROUNDS = 7;

const query = (id) => ({ id, tags: ['a', 'b'] });

function callEach(count, answerFor) {
  for (let id = 0; id < count; id++) {
    if (find(query(id)) !== answerFor(id)) throw new Error(`Call ${id} got a wrong answer.`);
  }
}

function stubs(count) {
  for (let id = 0; id < count; id++) given(find({ id, tags: ['a', 'b'] })).returns(id);
  callEach(count, (id) => id);
}

function calls(count) {
  given(find(any)).returns(1);
  callEach(count, () => 1);
  assertCalled(find(query(count - 1)), { times: 1 });
}

// Each size is repeated up to the same total, so that it pays its own share of garbage collection.
const plans = [
  [stubs, [100, 1000, 10_000], 40_000],
  [calls, [1000, 10_000, 100_000], 300_000],
];

for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
  for (const [work, counts, total] of plans) {
    test.each(counts)(`round ${round}: %i ${work.name}`, (count) => {
      const repeats = total / count;
      const time = cpuTime(() => {
        for (let repeat = 0; repeat < repeats; repeat++) withMocks(() => work(count));
      });
      if (round >= 0) sample(`${count} ${work.name}`, time / repeats / 1000);
    });
  }
}
