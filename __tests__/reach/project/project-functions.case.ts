import { log, runWith } from 'kit';
import { any, assertCalled, forbidCall, given, mock, refuteCalled } from 'mockery/macro';
import { byPackage, cheapPrice, dearPrice, fitsBike, fitsVan, leeds, york } from './app/own';
import { plan, tracedPlan } from './app/own';

beforeEach(() => void log.splice(0));

test('a closure that a package calls is answered, and its sibling is not', () => {
  given(fitsVan({ size: 500 })).returns(true);

  expect(byPackage('fitsVan', { size: 500 })).toBe(true);
  expect(log).toEqual([]);
  expect(fitsBike({ size: 500 })).toBe(false);
});

test('a closure that a package calls is seen, with the arguments as they were passed', () => {
  byPackage('fitsVan', { size: 1, fragile: true });

  assertCalled(fitsVan({ size: 1, fragile: true }), { times: 1 });
  refuteCalled(fitsBike);
});

test("a factory's method is answered when it is detached, for its own object alone", () => {
  given(leeds.open(any)).returns('shut');

  expect([byPackage('open', 9), york.open(9)]).toEqual(['shut', 'York at 9']);
});

test('a bound copy is answered whoever calls it, and another copy is not', () => {
  mock(cheapPrice).returns(0);

  expect([byPackage('cheapPrice', 2), dearPrice(2)]).toEqual([0, 18]);
});

test('refuting a bound copy that a package called => should not have been', () => {
  byPackage('cheapPrice', 2);
  refuteCalled(cheapPrice);
});

test('forbidding a closure that a package calls => forbidden', () => {
  forbidCall(fitsVan);
  byPackage('fitsVan', { size: 1 });
});

test('a function that the test made is seen when a package calls it', () => {
  const onDone = (code: number) => code;
  runWith(onDone, 3);

  assertCalled(onDone(3), { times: 1 });
});

test("a function is answered inside a package's wrapper", () => {
  given(plan(2)).returns('direct');

  expect(tracedPlan(2)).toBe('direct');
});

test("a package's wrapper is another target than the function that it wraps", () => {
  mock(tracedPlan).returns('wrapper');

  expect([plan(1), tracedPlan(1)]).toEqual(['1 stops', 'wrapper']);
  assertCalled(tracedPlan, { times: 1 });
  assertCalled(plan, { times: 1 });
});
