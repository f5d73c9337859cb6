import { any, expectCall, forbidCall, given, MockeryError, mockOf, reset } from 'mockery/macro';
import { UnexpectedCallError, VerificationError, verify, withMocks } from 'mockery/macro';
import * as Calc from './fixtures/calc';
import { Repo } from './fixtures/repo';

describe('expectCall', () => {
  test('answers from the oldest matching expectation that is not used up', () => {
    expectCall(Calc.add(any, any)).returns(1);
    expectCall(Calc.add(9, 9)).returns(9);
    expectCall(Calc.add(any, any), { times: 2 }).returns(2);
    expect([Calc.add(0, 0), Calc.add(0, 0), Calc.add(9, 9), Calc.add(0, 0)]).toEqual([1, 2, 9, 2]);
  });

  test('comes before stubs, and falls back to them', () => {
    given(Calc.add(any, any)).returns(0);
    expectCall(Calc.add(1, 1)).returns(1);
    expect([Calc.add(2, 2), Calc.add(1, 1), Calc.add(1, 1)]).toEqual([0, 1, 0]);
  });

  test('refuses a call too many, and one that does not match', () => {
    expectCall(Calc.add(1, 1));
    expect(() => Calc.add(2, 2)).toThrow('no expectation matches');
    Calc.add(1, 1);
    expect(() => Calc.add(1, 1)).toThrow('once too often');
  });

  test.each([
    [{ atLeast: 2 }, [2, 3, 4]],
    [{ atMost: 2 }, [0, 1, 2]],
    [{ in: [1, 3] }, [1, 3]],
    [2, [2]],
  ])('with times %j is met by %j calls', (times, accepted) => {
    const isMet = (count: number) => {
      try {
        withMocks(() => {
          expectCall(Calc.negate(any), { times });
          for (let n = 0; n < count; n++) Calc.negate(n);
        });
        return true;
      } catch (error) {
        expect(error).toBeInstanceOf(MockeryError);
        return false;
      }
    };
    expect([0, 1, 2, 3, 4].filter(isMet)).toEqual(accepted);
  });

  test('with times 0 points to forbidCall', () => {
    const times = 0;
    expect(() => expectCall(Calc.negate(any), { times })).toThrow(/write forbidCall/);
  });

  test('is forgotten by reset', () => {
    expectCall(Calc.negate(1));
    reset(Calc.negate);
    expect(verify()).toBe(true);
  });

  describe('outside a test', () => {
    let thrown: unknown;
    beforeAll(() => {
      try {
        expectCall(Calc.negate(1));
      } catch (error) {
        thrown = error;
      }
    });

    test('is an error that says where it belongs', () => {
      expect(thrown).toBeInstanceOf(MockeryError);
      expect(String(thrown)).toMatch(/outside a test\. Move it into a test or beforeEach/);
    });
  });
});

describe('forbidCall', () => {
  test('comes before expectations and stubs', () => {
    given(Calc.add(any, any)).returns(0);
    expectCall(Calc.add(any, any)).returns(1);
    forbidCall(Calc.add(6, any));
    expect(() => Calc.add(6, 6)).toThrow(UnexpectedCallError);
    expect(Calc.add(1, 1)).toBe(1);
  });

  test('leaves other calls to the real function', () => {
    forbidCall(Calc.negate(6));
    expect(Calc.negate(1)).toBe(-1);
  });

  test('takes a function, for any arguments', () => {
    forbidCall(Calc.sum);
    expect(() => Calc.sum()).toThrow('forbidden');
  });
});

describe('verify', () => {
  test('lists every unmet expectation in one error', () => {
    expectCall(Calc.add(1, 2));
    expectCall(Calc.negate(3), { times: 2 });
    expect(() => verify()).toThrow(VerificationError);
    expect(() => verify()).toThrow(/2 expectations[^]*Calc\.add\(1, 2\)[^]*Calc\.negate\(3\)/);
  });

  test('checks only the mock, object or function that it is given', () => {
    const [a, b] = [mockOf<{ db: { run(): void } }>('a'), mockOf<{ run(): void }>('b')];
    const [first, second] = [new Repo(), new Repo()];
    expectCall(a.db.run());
    expectCall(first.save(1));
    expectCall(Calc.negate(1));
    expect([verify(b), verify(second), verify(Calc.add)]).toEqual([true, true, true]);
    expect(() => verify(a)).toThrow(/^1 expectation[^]*a\.db\.run/);
    expect(() => verify(a.db)).toThrow(/^1 expectation[^]*a\.db\.run/);
    expect(() => verify(first)).toThrow(/^1 expectation[^]*first\.save/);
    expect(() => verify(Calc)).toThrow(/^1 expectation[^]*Calc\.negate/);
  });

  test('whose error is swallowed still fails the test', () => {
    const run = () =>
      withMocks(() => {
        expectCall(Calc.negate(1));
        try {
          verify();
        } catch {
          // As a retry loop in the code under test would.
        }
      });
    expect(run).toThrow(VerificationError);
  });

  test('that fails at first does not count once the expectation is met', () => {
    const run = () =>
      withMocks(() => {
        expectCall(Calc.negate(1));
        try {
          verify();
        } catch {
          // As `waitFor(() => verify())` would.
        }
        Calc.negate(1);
        return verify();
      });
    expect(run()).toBe(true);
  });
});
