import { any, assertCalled, calls, clearCalls, expectCall, given } from 'mockery/macro';
import { mockOf, refuteCalled, spyOf } from 'mockery/macro';
import * as Calc from './fixtures/calc';

class Counter {
  add(by: number): number {
    return by;
  }
}

describe('clearCalls', () => {
  test('forgets the calls of one function, and keeps its stubs', () => {
    given(Calc.add(any, any)).returns(0);
    Calc.add(1, 1);
    Calc.negate(1);
    clearCalls(Calc.add);
    refuteCalled(Calc.add);
    assertCalled(Calc.negate(1));
    expect(Calc.add(2, 2)).toBe(0);
    expect(calls(Calc.add)).toEqual([[2, 2]]);
  });

  test('forgets the calls of a module, of part of a mock, or of everything', () => {
    const db = spyOf<Record<'users' | 'posts', { find(): void }>>();
    Calc.negate(1);
    db.users.find();
    db.posts.find();
    clearCalls(Calc);
    clearCalls(db.users);
    refuteCalled(Calc.negate);
    refuteCalled(db.users.find);
    assertCalled(db.posts.find);
    clearCalls();
    refuteCalled(db.posts.find);
  });

  test("keeps another instance's calls", () => {
    const one = new Counter();
    const other = new Counter();
    one.add(1);
    other.add(2);
    clearCalls(one);
    refuteCalled(one.add);
    assertCalled(other.add(2));
  });

  test('leaves an expectation met', () => {
    expectCall(Calc.add(1, 1));
    Calc.add(1, 1);
    clearCalls();
    expect(() => Calc.add(1, 1)).toThrow('once too often');
  });

  describe('after calls in beforeAll', () => {
    const log = spyOf<(line: string) => void>();
    const res = mockOf<{ status(code: number): { end(): void } }>();
    beforeAll(() => {
      given(res.status(any).end()).returns();
      log('start');
      res.status(200).end();
    });

    test.each([1, 2])('hides them from this test alone (%i)', () => {
      assertCalled(log('start'));
      assertCalled(res.status(200).end());
      clearCalls();
      log('later');
      expect(calls(log)).toEqual([['later']]);
      refuteCalled(res.status(200).end());
    });
  });
});
