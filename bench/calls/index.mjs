// A stubbed call, and a stub's whole life, beside the other libraries in one Jest test file.

import { measureInJest } from '../support/sandbox.mjs';

const MATCHING = ['whenCalledWith', 'jest-when', 'strong-mock', 'testdouble', 'sinon'];
const BARE = 'jest.fn()';
const FLOOR = 'code for this one call';

const CALL_GOAL = '0.2, aim 0.1';
const CYCLE_GOAL = '0.33, aim 0.1';

export default async function calls() {
  const figures = await measureInJest(import.meta.url);

  const row = (measure, figure, against, goal = '', contender = 'Mockery') => {
    const ours = figures[`${figure}/${contender}`];
    const theirs = figures[`${figure}/${against}`];
    return { measure, ours, against, theirs, unit: 'µs', ratio: ours / theirs, goal };
  };
  const fastestFirst = (figure, names) =>
    names.toSorted((a, b) => figures[`${figure}/${a}`] - figures[`${figure}/${b}`]);

  const againstAll = (measure, figure, names, goal) => {
    const [fastest, ...others] = fastestFirst(figure, names);
    return [
      row(measure, figure, fastest, goal),
      row(`${measure}, on a mockOf`, figure, fastest, goal, 'mockOf'),
      ...[...others, FLOOR].map((name) => row(measure, figure, name)),
    ];
  };
  const againstFastest = (measure, figure, goal = CALL_GOAL, contender) =>
    row(measure, figure, fastestFirst(figure, MATCHING)[0], goal, contender);

  return [
    ...againstAll('Call, 1 stub', 'serial 1', MATCHING, CALL_GOAL),
    row('Call, 1 stub', 'serial 1', BARE, 'aim 1'),
    ...againstAll('Call, 100 stubs', 'serial 100', MATCHING, CALL_GOAL),
    againstFastest('Call, 1 stub, concurrent', 'concurrent 1'),
    againstFastest('Call, 100 stubs, concurrent', 'concurrent 100'),
    ...againstAll('Stub, call, assert, clean up', 'cycle', [...MATCHING, BARE], CYCLE_GOAL),
    againstFastest('Stub, call, assert, reset()', 'cycle', CYCLE_GOAL, 'reset'),
  ];
}
