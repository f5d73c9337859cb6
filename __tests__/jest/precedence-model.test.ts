// Random sequences of operations, against a reference model of the precedence rules.
import fc from 'fast-check';
import {
  any,
  calls,
  expectCall,
  forbidCall,
  given,
  reset,
  UnexpectedCallError,
} from 'mockery/macro';
import { VerificationError, verify, withMocks } from 'mockery/macro';

function subject(a: number, b: number) {
  return `real ${a + b}`;
}

const value = fc.integer({ min: 0, max: 3 });
const slot = fc.option(value, { nil: 'any', freq: 4 });
const pattern = fc.tuple(slot, slot);
const operation = fc.oneof(
  { weight: 8, arbitrary: fc.record({ kind: fc.constant('given'), pattern }) },
  {
    weight: 3,
    arbitrary: fc.record({
      kind: fc.constant('expect'),
      pattern,
      times: fc.integer({ min: 1, max: 2 }),
    }),
  },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant('forbid'), pattern }) },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant('reset') }) },
  { weight: 12, arbitrary: fc.record({ kind: fc.constant('call'), args: fc.tuple(value, value) }) },
);

function model(operations) {
  let [stubs, expectations, forbidden, history] = [[], [], [], []];
  const answers = [];
  for (const [id, step] of operations.entries()) {
    const matches = ({ pattern }) =>
      pattern.every((part, at) => part === 'any' || part === step.args[at]);
    if (step.kind === 'reset') [stubs, expectations, forbidden, history] = [[], [], [], []];
    else if (step.kind === 'forbid') forbidden.push(step);
    else if (step.kind === 'expect') expectations.push({ ...step, id });
    else if (step.kind === 'given') {
      const repeated = stubs.findIndex((stub) => `${stub.pattern}` === `${step.pattern}`);
      stubs[repeated < 0 ? stubs.length : repeated] = { ...step, id };
    } else {
      history.push(step.args);
      const isForbidden = forbidden.some(matches);
      const expectation =
        !isForbidden && expectations.find((each) => each.times > 0 && matches(each));
      if (expectation) expectation.times--;
      const answering = expectation || (!isForbidden && stubs.find(matches));
      const isStrict = isForbidden || stubs.length + expectations.length > 0;
      answers.push(
        answering ? answering.id : isStrict ? 'refused' : `real ${step.args[0] + step.args[1]}`,
      );
    }
  }
  return { answers, history, isMet: expectations.every(({ times }) => times === 0) };
}

function orElse(run, errorClass, fallback) {
  try {
    return run();
  } catch (error) {
    if (error instanceof errorClass) return fallback;
    throw error;
  }
}

function engine(operations) {
  const answers = [];
  for (const [id, step] of operations.entries()) {
    const [a, b] = step.pattern ?? [];
    if (step.kind === 'reset') reset();
    else if (step.kind === 'forbid')
      forbidCall(subject(a === 'any' ? any : a, b === 'any' ? any : b));
    else if (step.kind === 'given')
      given(subject(a === 'any' ? any : a, b === 'any' ? any : b)).returns(id);
    else if (step.kind === 'call')
      answers.push(orElse(() => subject(...step.args), UnexpectedCallError, 'refused'));
    else
      expectCall(subject(a === 'any' ? any : a, b === 'any' ? any : b), {
        times: step.times,
      }).returns(id);
  }
  return {
    answers,
    history: calls(subject),
    isMet: orElse(() => verify(), VerificationError, false),
  };
}

test('the engine agrees with the model', () => {
  // Random stubs often hide one another.
  jest.spyOn(console, 'warn').mockImplementation(() => {});
  const agree = (operations) =>
    expect(withMocks(() => engine(operations))).toEqual(model(operations));
  fc.assert(fc.property(fc.array(operation, { maxLength: 60, size: 'max' }), agree), {
    seed: 20261221,
    numRuns: 300,
  });
});
