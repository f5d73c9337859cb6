import { any, given, mock, MockeryError, mockOf, reset, spyOf } from 'mockery/macro';
import { UnexpectedCallError } from 'mockery/macro';
import * as Calc from './fixtures/calc';

describe('once', () => {
  test('goes before the other stubs, oldest first, and then gives way', () => {
    mock(Calc.add).once().returns(1);
    mock(Calc.add).returns(0);
    mock(Calc.add).once().returns(2);
    expect([1, 2, 3, 4].map((n) => Calc.add(n, n))).toEqual([1, 2, 0, 0]);
  });

  test('waits for a call that matches, and need not be used', () => {
    given(Calc.add(any, any)).returns(0);
    given(Calc.add(1, 1)).once().returns(1);
    given(Calc.add(9, 9)).once().returns(9);
    expect([Calc.add(2, 2), Calc.add(1, 1), Calc.add(1, 1)]).toEqual([0, 1, 0]);
  });

  test('takes each outcome, and does not answer the calls that make its own', async () => {
    mock(Calc.slowAdd).once().rejects(new Error('busy'));
    mock(Calc.slowAdd).once().callsOriginal();
    mock(Calc.negate)
      .once()
      .returns(Calc.negate(5) * 2);
    await expect(Calc.slowAdd(1, 2)).rejects.toThrow('busy');
    expect([await Calc.slowAdd(1, 2), Calc.negate(0)]).toEqual([3, -10]);
  });

  test('with nothing behind it makes a further call unexpected', () => {
    mock(Calc.add).once().returns(1);
    mock(Calc.sum, { arity: 1 }).once().returns(1);
    expect([Calc.add(0, 0), Calc.sum(), Calc.sum(5)]).toEqual([1, 0, 1]);
    expect(() => Calc.add(0, 0)).toThrow('after its once() stub had answered');
    expect(() => Calc.sum(5)).toThrow(UnexpectedCallError);
  });

  test('on a spy gives way to undefined', () => {
    const next = spyOf<() => number>();
    mock(next).once().returns(1);
    expect([next(), next()]).toEqual([1, undefined]);
  });

  test('is not used up by a call in a pattern, and ends with reset', () => {
    mock(Calc.negate).once().returns(7);
    given(Calc.add(Calc.negate(1), 0)).returns(1);
    expect(Calc.add(Calc.negate(1), 0)).toBe(1);
    mock(Calc.negate).once().returns(8);
    reset(Calc.negate);
    expect(Calc.negate(1)).toBe(-1);
  });

  test('works on a chain', () => {
    const db = mockOf<(table: string) => { count(): number }>();
    given(db(any).count()).returns(0);
    given(db(any).count()).once().returns(1);
    given(db(any).count()).once().returns(2);
    expect(['a', 'b', 'c'].map((table) => db(table).count())).toEqual([1, 2, 0]);
  });

  describe('of a beforeEach', () => {
    beforeEach(() => mock(Calc.add).once().returns(1));

    test("comes after the body's stubs", () => {
      given(Calc.add(0, 0)).returns(0);
      expect([Calc.add(0, 0), Calc.add(2, 2)]).toEqual([0, 1]);
    });
  });

  test("apart from its stub, or under Jest's name, is an error that shows the form", () => {
    const stub = mock(Calc.add);
    const asJest = stub as unknown as { mockReturnValueOnce(value: number): void };
    expect(() => stub.once()).toThrow(MockeryError);
    expect(() => asJest.mockReturnValueOnce(1)).toThrow('mock(Calc.add).once().returns(value)');
  });
});
