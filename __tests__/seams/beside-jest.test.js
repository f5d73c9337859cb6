// Jest's own ways to mock, in a file whose functions have seams.
import { readFileSync } from 'node:fs';
import { any, assertCalled, given, refuteCalled } from 'mockery/macro';
import * as Ledger from './fixtures/ledger.js';
import { stamp, zone } from './fixtures/stamp.js';

jest.mock('./fixtures/stamp.js', () => {
  const actual = jest.requireActual('./fixtures/stamp.js');
  return { ...actual, stamp: () => mockStamp() };
});

function mockStamp() {
  return 'factory';
}

afterEach(() => {
  jest.useRealTimers();
  jest.restoreAllMocks();
});

describe("a factory's module", () => {
  test('answers as the factory says', () => {
    expect(Ledger.entry('a')).toBe('factory a');
    assertCalled(stamp, { times: 1 });
  });

  test('takes stubs, on its own functions and on those that it passes on', () => {
    given(stamp()).returns('stubbed');
    given(zone()).returns('UTC');
    expect([Ledger.entry('a'), zone()]).toEqual(['stubbed a', 'UTC']);
  });
});

test('jest.spyOn sees the calls of a function that is watched', () => {
  const spied = jest.spyOn(Ledger, 'entry');
  expect(Ledger.entry('a')).toBe('factory a');
  expect(spied).toHaveBeenCalledTimes(1);
  assertCalled(Ledger.entry('a'), { times: 1 });
});

describe('a spyOn that is reached through an alias', () => {
  const runner = jest;
  const { spyOn: watch } = jest;
  const spyOn = jest.spyOn.bind(jest);

  test.each([
    ['of the runner', () => runner.spyOn(Math, 'cbrt')],
    ['that is destructured', () => watch(Math, 'cbrt')],
    ['that is bound', () => spyOn(Math, 'cbrt')],
  ])('%s is followed', (_title, makeSpy) => {
    const spied = makeSpy().mockReturnValue(7);
    expect([8].map(Math.cbrt)).toEqual([7]);
    spied.mockReturnValue(9);
    expect(Math.cbrt(27)).toBe(9);

    assertCalled(Math.cbrt, { times: 2 });
  });
});

test('a stub reaches the copy of a module that resetModules makes', () => {
  given(Ledger.entry(any)).returns('stubbed');
  jest.resetModules();
  const copy = require('./fixtures/ledger.js');
  expect([copy.entry === Ledger.entry, copy.entry('a')]).toEqual([false, 'stubbed']);
  assertCalled(Ledger.entry('a'), { times: 1 });
});

test('a fake timer calls a stub, and a stub outranks the fake clock', async () => {
  jest.useFakeTimers({ now: 1000 });
  given(Ledger.entry('a')).returns('stubbed');
  const written = Ledger.later('a', 60_000);
  refuteCalled(Ledger.entry);
  jest.advanceTimersByTime(60_000);
  expect([await written, Date.now()]).toEqual(['stubbed', 61_000]);
  given(Date.now()).returns(5);
  expect(Date.now()).toBe(5);
});

test.each([
  ['with no seam open', () => undefined],
  ['while its function is watched', () => given(Ledger.fail(any)).callsOriginal()],
])('a stack keeps its lines %s', (_when, arrange) => {
  const lines = readFileSync(require.resolve('./fixtures/ledger.js'), 'utf8').split('\n');
  const lineOf = (text) => String(lines.findIndex((line) => line.includes(text)) + 1);
  arrange();
  let stack;
  try {
    Ledger.failThrough({ reason: 'why' });
  } catch (error) {
    ({ stack } = error);
  }
  const found = [...stack.matchAll(/ledger\.js:(\d+):/g)].map(([, line]) => line);
  expect(found).toEqual([lineOf('throw new'), lineOf('fail(options)')]);
});
