import { assertCalled, expectCall, given, mockOf, reset, silence } from 'mockery/macro';
import { spyOf, stubAll, UnexpectedCallError, withMocks } from 'mockery/macro';
import * as Calc from './fixtures/calc';

class Till {
  static open(): string {
    return 'real';
  }
  ring(amount: number): number {
    return amount;
  }
}

interface Db {
  users: { find(id: number): string };
  close(): void;
}

describe('silence', () => {
  test('makes a module answer undefined, and its async functions resolve', async () => {
    silence(Calc);
    expect([Calc.add(1, 2), Calc.precision]).toEqual([undefined, 2]);
    await expect(Calc.slowAdd(1, 2)).resolves.toBeUndefined();
    assertCalled(Calc.add(1, 2));
  });

  test('takes one function, and leaves its neighbours', () => {
    silence(Calc.add);
    expect([Calc.add(1, 2), Calc.negate(1)]).toEqual([undefined, -1]);
  });

  test("takes a built-in's method, and a global", () => {
    silence(console.error);
    silence(btoa);
    console.error('unheard');
    assertCalled(console.error('unheard'));
    expect(btoa('a')).toBeUndefined();
  });

  test('takes a class, or one instance, or one method of one', () => {
    const [one, other, third] = [new Till(), new Till(), new Till()] as const;
    silence(one);
    silence(other.ring);
    expect([one.ring(1), other.ring(2), third.ring(3)]).toEqual([undefined, undefined, 3]);
    silence(Till);
    expect([Till.open(), new Till().ring(1)]).toEqual([undefined, undefined]);
  });

  test('lets stubs answer, and takes the calls that miss them', () => {
    given(Calc.add(1, 1)).returns(5);
    silence(Calc);
    expect([Calc.add(1, 1), Calc.add(2, 2)]).toEqual([5, undefined]);
  });

  test('does not excuse one call more than is expected', () => {
    silence(Calc);
    expectCall(Calc.add(1, 1));
    Calc.add(1, 1);
    expect(() => Calc.add(1, 1)).toThrow('once too often');
  });

  test('keeps the real function from a call in a pattern', () => {
    silence(Calc.negate);
    given(Calc.add(Calc.negate(1), 0)).returns(7);
    expect(Calc.add(Calc.negate(1), 0)).toBe(7);
  });

  test('ends with its test, and with reset', () => {
    withMocks(() => silence(Calc));
    expect(Calc.add(1, 2)).toBe(3);
    silence(Calc);
    reset(Calc);
    expect(Calc.add(1, 2)).toBe(3);
  });

  test('makes a mock lenient, or part of one, for this test alone', () => {
    const db = mockOf<Db>();
    const till = mockOf(Till);
    withMocks(() => {
      silence(db.users);
      silence(till);
      expect([db.users.find(1), till.ring(1)]).toEqual([undefined, undefined]);
      expect(() => db.close()).toThrow(UnexpectedCallError);
    });
    expect(() => db.users.find(1)).toThrow(UnexpectedCallError);
    silence(till);
    reset(till);
    expect(() => till.ring(1)).toThrow(UnexpectedCallError);
  });

  test('covers the mocks in an object, at every depth', () => {
    const exported = { db: mockOf<Db>() };
    silence(exported);
    expect(exported.db.users.find(1)).toBeUndefined();
    stubAll(exported);
    expect(() => exported.db.users.find(1)).toThrow(UnexpectedCallError);
  });

  describe('and stubAll', () => {
    beforeAll(() => stubAll(Calc));

    test('give way to whichever came last', () => {
      silence(Calc);
      expect(Calc.add(1, 2)).toBeUndefined();
      stubAll(Calc);
      expect(() => Calc.add(1, 2)).toThrow(UnexpectedCallError);
    });

    test('can make a spy strict', () => {
      const db = spyOf<Db>();
      stubAll(db);
      expect(() => db.users.find(1)).toThrow(UnexpectedCallError);
    });
  });

  test('refuses what has no function', () => {
    expect(() => silence(Calc.precision as never)).toThrow('Calc.precision is 2');
    expect(() => silence({ level: 1 })).toThrow('found no functions');
  });
});
