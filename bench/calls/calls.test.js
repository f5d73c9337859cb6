/* mockery-ignore */

import { UnexpectedCallError } from 'mockery';
import { cpuTime, sample } from '../support/samples';
import { ours } from './ours';
import { peers } from './peers';

const WARM_UP_ROUNDS = 2;
const ROUNDS = 7;
const SAMPLE_MICROSECONDS = 30_000;
const CALLS = 200;
const CYCLES = 50;
const BESIDE = 3;

const contenders = Object.entries({ ...ours, ...peers });
const argument = (tag = 'b') => ({ role: 'admin', tags: ['a', tag] });

function check(answer, due) {
  if (answer !== due) throw new Error(`The contender answered ${answer} in place of ${due}.`);
}

/** Stubs `stubs` calls, then times CALLS calls that go to each stub in turn. `offset` marks its answers. */
function timeCalls({ stub, within, ignoresArguments }, fn, stubs, offset) {
  let time;
  within(fn, () => {
    for (let id = 0; id < stubs; id++) stub(fn, id, ignoresArguments ? offset : offset + id);
    time = cpuTime(() => {
      for (let call = 0; call < CALLS; call++) {
        const id = call % stubs;
        check(fn(id, argument()), ignoresArguments ? offset : offset + id);
      }
    });
  });
  return time / CALLS;
}

function timeCycles({ stub, stubOnce = stub, assert, within }, fn) {
  const time = cpuTime(() => {
    for (let id = 0; id < CYCLES; id++) {
      within(fn, () => {
        stubOnce(fn, id, id + 1);
        check(fn(id, argument()), id + 1);
        assert(fn, id);
      });
    }
  });
  return time / CYCLES;
}

/** The mean of as many batches as fill a sample's time. Tests that run beside it take turns between batches. */
async function meanOf(batch, size, microseconds) {
  let total = 0;
  let batches = 0;
  for (; total * size < microseconds; batches++) total += await batch();
  return total / batches;
}

/** What a call returns. Some contenders throw when no stub matches. */
function answerOf(call) {
  try {
    return call();
  } catch (error) {
    return error instanceof UnexpectedCallError ? 'refused' : error;
  }
}

describe.each(contenders)('%s is used rightly', (_name, contender) => {
  const { make, stub, stubOnce = stub, assert, within, ignoresArguments } = contender;

  test('it tells a nested difference', () => {
    const fn = make();
    within(fn, () => {
      stub(fn, 1, 'hit');
      expect(fn(1, argument())).toBe('hit');
      if (!ignoresArguments) expect(answerOf(() => fn(1, argument('c')))).not.toBe('hit');
    });
  });

  test('its assertion fails without the call, also after an earlier use', () => {
    const fn = make();
    timeCycles(contender, fn);
    within(fn, () => {
      stubOnce(fn, 1, 'hit');
      expect(() => assert(fn, 1)).toThrow();
    });
  });
});

// The contenders take turns, so that a slow spell of the machine falls on all of them.
for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
  const keep = (name, value) => round >= 0 && sample(name, value);

  describe.each(contenders)(`round ${round}: %s`, (name, contender) => {
    test('cycle', async () => {
      const fn = contender.make();
      const batch = () => timeCycles(contender, fn);
      keep(`cycle/${name}`, await meanOf(batch, CYCLES, SAMPLE_MICROSECONDS));
    });

    describe.each([1, 100])('%i stubs', (stubs) => {
      const measure = (offset, microseconds) => {
        const fn = contender.make();
        return meanOf(() => timeCalls(contender, fn, stubs, offset), CALLS, microseconds);
      };

      test('serial', async () => {
        keep(`serial ${stubs}/${name}`, await measure(1000, SAMPLE_MICROSECONDS));
      });

      describe('concurrent', () => {
        for (let test = 1; test <= BESIDE; test++) {
          it.concurrent(`test ${test}`, async () => {
            const time = await measure(test * 1000, SAMPLE_MICROSECONDS / BESIDE);
            keep(`concurrent ${stubs}/${name}`, time);
          });
        }
      });
    });
  });
}
