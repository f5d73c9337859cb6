import { createContext, runInContext, runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { any, assertCalled, given, mockOf, refuteCalled, withMocks } from 'mockery/macro';
import { take } from '../behaviour/fixtures/sink';
import { leaf, near, sourceOf, tree } from './values';

const otherRealm = createContext();
const here = (source) => new Function(`return ${source}`)();
const there = (source) => runInContext(source, otherRealm);
const elsewhere = (source) => runInNewContext(source);

let toEqual;
beforeAll(() => {
  expect.extend({
    lendsItsEquality() {
      const testers = () => [...this.customTesters, this.utils.iterableEquality];
      toEqual = (actual, expected) => this.equals(actual, expected, testers());
      return { pass: true };
    },
  });
  expect(null).lendsItsEquality();
});

/** Whether `actual` matches `expected`: in a stub, which sees it live, and in an assertion, which sees its copy. */
function verdicts(actual, expected) {
  return withMocks(() => {
    given(take(expected, 'end')).returns(true);
    given(take(...any)).returns(false);
    const inStub = take(actual, 'end');
    // It throws unless the assertion agrees.
    if (inStub) assertCalled(take(expected, 'end'));
    else refuteCalled(take(expected, 'end'));
    return inStub;
  });
}

test.each([
  ['one realm', here],
  ['two realms', there],
])('a pattern of generated data agrees with toEqual, in %s', (_name, make) => {
  const counts = { true: 0, false: 0 };
  const pairs = tree(leaf).chain((node) =>
    near(node).map((other) => [sourceOf(other), sourceOf(node)]),
  );
  fc.assert(
    fc.property(pairs, fc.boolean(), (pair, isSwapped) => {
      const [actual, expected] = isSwapped ? pair.toReversed() : pair;
      const due = toEqual(make(actual), here(expected));
      counts[due]++;
      return verdicts(make(actual), here(expected)) === due;
    }),
    { seed: 7, numRuns: 2500 },
  );
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(700);
});

const bytes = (...values) => new Uint8Array(values).buffer;
const withCode = (error, code) => Object.assign(error, { code });
const loop = () => {
  const node = {};
  return (node.next = node);
};

describe('where a pattern departs from toEqual', () => {
  test.each([
    ['two WeakMaps', () => [new WeakMap([[take, 1]]), new WeakMap()]],
    ['two WeakSets', () => [new WeakSet([take]), new WeakSet()]],
    ['two iterators, which it would use up', () => [[1].values(), [1].values()]],
    ['ArrayBuffers with other bytes', () => [bytes(1), bytes(2)]],
    ['DataViews with other bytes', () => [new DataView(bytes(1)), new DataView(bytes(2))]],
    ['errors of two realms with other messages', () => [elsewhere('Error("a")'), Error('b')]],
    ['errors with other fields', () => [withCode(Error('a'), 1), withCode(Error('a'), 2)]],
    ['a matcher that the code under test passes', () => [expect.anything(), 1]],
  ])('it tells apart %s', (_name, pair) => {
    expect(pair()[0]).toEqual(pair()[1]);
    expect(verdicts(...pair())).toBe(false);
  });

  test.each([
    [
      'errors of two realms with one message, as toEqual does in one realm',
      () => [withCode(elsewhere('Error("a")'), 1), Error('a')],
    ],
    [
      'typed arrays with the same elements and other properties',
      () => [withCode(new Uint8Array(1), 1), new Uint8Array(1)],
    ],
    ['an undefined property that hides an inherited one', () => [{ toString: undefined }, {}]],
    ['cycles that unroll to the same value', () => [{ next: loop() }, loop()]],
  ])('it accepts %s', (_name, pair) => {
    expect(pair()[0]).not.toEqual(pair()[1]);
    expect(verdicts(...pair())).toBe(true);
  });

  // What toEqual says of two promises depends on the marks that Node leaves on them.
  test.each([
    ['a promise', () => Promise.resolve(1)],
    ['a mock', () => mockOf('repo')],
  ])('%s equals only itself', (_name, make) => {
    const value = make();
    expect([verdicts(value, value), verdicts(make(), value)]).toEqual([true, false]);
  });
});

test("toEqual does not reach the test's stubs through a promise", () => {
  given(take(1));
  expect(() => expect([Promise.resolve(), 1]).toEqual([Promise.resolve(), 2])).toThrow('Received');
});

test('an asymmetric matcher sees an inherited member, as in toEqual', () => {
  const pair = [Object.create({ id: 1 }), { id: expect.any(Number) }];
  expect(pair[0]).toEqual(pair[1]);
  expect(verdicts(...pair)).toBe(true);
});

// These come last: a tester cannot be taken away again.
describe('with equality testers', () => {
  beforeAll(() => {
    expect.addEqualityTesters([
      (a, b) =>
        typeof a === 'number' && typeof b === 'number' ? Math.abs(a - b) < 0.1 : undefined,
      (a, b) => (a?.id && b?.id ? a.id === b.id : undefined),
    ]);
  });

  test.each([
    [1.01, 1, true],
    [1.5, 1, false],
    [{ list: [1.01] }, { list: [1] }, true],
    [new Map([['k', 1.01]]), new Map([['k', 1]]), true],
    [[{ id: 'a', name: 'new' }], [{ id: 'a', name: 'old' }], true],
    [{ id: 'a' }, { id: 'b' }, false],
  ])('%p against %p is %s, as in toEqual', (actual, expected, due) => {
    expect([toEqual(actual, expected), verdicts(actual, expected)]).toEqual([due, due]);
  });

  test('a literal heeds them, among many stubs and in a report', () => {
    for (let n = 0; n < 20; n++) given(take({ n })).returns(n);
    given(take({ n: 50 })).returns('literal');
    expect([take({ n: 15.01 }), take({ n: 50.01 })]).toEqual([15, 'literal']);
    expect(() => assertCalled(take({ n: 60 }))).toThrow(/at argument 1, \.n:\n.*expected {2}60/);
  });
});
