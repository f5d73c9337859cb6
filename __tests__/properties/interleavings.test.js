import { EventEmitter, once } from 'node:events';
import fc from 'fast-check';
import { allow, any, assertCalled, calls, expectCall, given, mockOf } from 'mockery/macro';
import { refuteCalled, reset, spy, withMocks } from 'mockery/macro';
import { Repo } from '../behaviour/fixtures/repo';
import { take } from '../behaviour/fixtures/sink';

const store = new Repo();
const shared = mockOf('shared');
const bus = new EventEmitter().setMaxListeners(0);

// One target for each kind of seam. All owners name the same ones with the same patterns.
const TARGETS = [
  {
    real: 'took 2',
    call: (key, name) => take(key, name),
    watch: () => spy(take),
    stub: (key) => given(take(key, any)),
    expect: (key) => expectCall(take(key, any)),
    calls: () => calls(take),
    reset: () => reset(take),
  },
  {
    real: 'number',
    call: (key, name) => {
      const answer = store.save([key, name]);
      return typeof answer === 'number' ? 'number' : answer;
    },
    watch: () => spy(store.save),
    stub: (key) => given(store.save([key, any])),
    expect: (key) => expectCall(store.save([key, any])),
    calls: () => calls(store.save).flat(),
    reset: () => reset(store.save),
  },
  {
    call: (key, name) => shared.send(key, name),
    watch: () => undefined,
    stub: (key) => given(shared.send(key, any)),
    expect: (key) => expectCall(shared.send(key, any)),
    calls: () => calls(shared.send),
    reset: () => reset(shared.send),
  },
];

// Ways for an owner to give way to the others, and to go on with `work`.
const HOPS = [
  (work) => Promise.resolve().then(work),
  (work) => new Promise((resolve) => process.nextTick(resolve)).then(work),
  (work) => new Promise((resolve) => setImmediate(resolve)).then(work),
  (work) => new Promise((resolve) => setTimeout(resolve, 1)).then(work),
  // A shared emitter runs the callback in the context of whichever owner emits first.
  async (work) => {
    let done;
    bus.once(
      'tick',
      allow(() => (done = Promise.resolve().then(work))),
    );
    setImmediate(() => bus.emit('tick'));
    await once(bus, 'tick');
    return done;
  },
];

const script = fc.array(
  fc.record({
    action: fc.constantFrom('stub', 'stub', 'call', 'call', 'call', 'expect', 'reset'),
    target: fc.nat(TARGETS.length - 1),
    key: fc.nat(1),
    hop: fc.nat(HOPS.length - 1),
  }),
  { minLength: 4, maxLength: 16 },
);

/** Plays a script, and checks each step against a model that knows of this owner alone. */
async function play(name, steps, pause) {
  const models = TARGETS.map(() => ({ stubs: new Map(), calls: [] }));
  for (const target of TARGETS) target.watch();

  for (const [index, { action, target: which, key, hop }] of steps.entries()) {
    const [target, model] = [TARGETS[which], models[which]];
    const answer = `${name}, step ${index}`;
    const call = (due) => {
      expect(target.call(key, name)).toBe(due);
      model.calls.push([key, name]);
    };
    await pause(hop, () => {
      if (action === 'stub') {
        target.stub(key).returns(answer);
        model.stubs.set(key, answer);
      } else if (action === 'expect') {
        target.expect(key).returns(answer);
        call(answer);
        model.hasExpected = true;
      } else if (action === 'reset') {
        target.reset();
        models[which] = { stubs: new Map(), calls: [] };
      } else if (model.stubs.has(key)) call(model.stubs.get(key));
      else if (model.stubs.size === 0 && !model.hasExpected && target.real) call(target.real);
      expect(target.calls()).toEqual(models[which].calls);
    });
  }
  assertCalled(take(any, name), { times: models[0].calls.length });
  refuteCalled(take(any, (caller) => caller !== name));
}

test('owners in any order never see the stubs or calls of another', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.scheduler(),
      fc.array(script, { minLength: 2, maxLength: 4 }),
      async (scheduler, scripts) => {
        const pause = async (_hop, work) => {
          await scheduler.schedule(Promise.resolve());
          work();
        };
        const owners = scripts.map((steps, n) => withMocks(() => play(`owner ${n}`, steps, pause)));
        await scheduler.waitFor(Promise.all(owners));
      },
    ),
    { seed: 7, numRuns: 150 },
  );
});

describe("the runner's concurrent tests", () => {
  const order = [];

  for (const [n, steps] of fc.sample(script, { seed: 7, numRuns: 40 }).entries()) {
    test.concurrent(`test ${n} sees only its own`, () =>
      play(`test ${n}`, steps, (hop, work) => {
        order.push(n);
        return HOPS[hop](work);
      }),
    );
  }

  afterAll(() => {
    const switches = order.filter((n, index) => n !== order[index - 1]).length;
    if (new Set(order).size > 1) expect(switches).toBeGreaterThan(order.length / 2);
  });
});
