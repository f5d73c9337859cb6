// What only Jest offers.
import { assertCalled, calls, given, mockOf, refuteCalled, verify } from 'mockery/macro';
import { negate } from '../behaviour/fixtures/calc';
import { take } from '../behaviour/fixtures/sink';

class Money {
  constructor(
    public cents: number,
    public note = '',
  ) {}
}

expect.addEqualityTesters([
  (a, b) => (a instanceof Money && b instanceof Money ? a.cents === b.cents : undefined),
]);

test('assertions count for expect.assertions', () => {
  expect.assertions(3);
  refuteCalled(negate);
  negate(1);
  assertCalled(negate);
  verify();
});

test("the user's equality testers take part in patterns", () => {
  take({ price: new Money(5, 'cash') });
  assertCalled(take({ price: new Money(5, 'card') }));
  refuteCalled(take({ price: new Money(6, 'cash') }));
});

test('a mock can be snapshotted', () => {
  const mocks = [mockOf('repo'), mockOf('db').user, mockOf(Money)];
  expect(mocks).toMatchInlineSnapshot(`
   [
     [Function],
     [Function],
     Money {
       Symbol(mockOf): [Function],
     },
   ]
  `);
});

test('a test with a done callback owns its stubs', (done) => {
  given(negate(1)).returns(0);
  setTimeout(() => {
    expect([negate(1), calls(negate)]).toEqual([0, [[1]]]);
    done();
  });
});

test('a generator test owns its stubs', function* () {
  given(negate(1)).returns(0);
  expect(yield Promise.resolve(1).then(negate)).toBe(0);
});

describe('hooks and their test', () => {
  beforeEach(function () {
    this.note = 'from the hook';
  });

  test('still share a this', function () {
    expect(this.note).toBe('from the hook');
  });
});
