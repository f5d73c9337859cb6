/* mockery-ignore */

import { any, assertCalled, given } from 'mockery/macro';
import { cpuTime, sample } from '../support/samples';
import { find } from './store';

const WARM_UP_ROUNDS = 2;
const ROUNDS = 9;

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

const sizes = [
  [stubs, 100],
  [stubs, 1000],
  [stubs, 10_000],
  [calls, 1000],
  [calls, 10_000],
  [calls, 100_000],
];

for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
  for (const [work, count] of sizes) {
    test(`round ${round}: ${count} ${work.name}`, () => {
      const time = cpuTime(() => work(count));
      if (round >= 0) sample(`${count} ${work.name}`, time / 1000);
    });
  }
}
