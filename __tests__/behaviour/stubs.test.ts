import {
  any,
  assertCalled,
  callOriginal,
  calls,
  explain,
  given,
  mock,
  MockeryError,
} from 'mockery/macro';
import { refuteCalled, reset, stubAll, stubWith, UnexpectedCallError, where } from 'mockery/macro';
import * as Calc from './fixtures/calc';
import { Repo } from './fixtures/repo';
import { take } from './fixtures/sink';

describe('outcomes', () => {
  test('returns, throws and no outcome at all', () => {
    given(Calc.add(1, any)).returns(3);
    given(Calc.add(2, any)).throws(new RangeError('no'));
    given(Calc.add(3, any));
    expect(Calc.add(1, 100)).toBe(3);
    expect(() => Calc.add(2, 0)).toThrow(RangeError);
    expect(Calc.add(3, 0)).toBeUndefined();
  });

  test('resolves and rejects', async () => {
    given(Calc.slowAdd(1, 1)).resolves(5);
    given(Calc.slowAdd(2, 2)).rejects(new Error('offline'));
    given(Calc.slowAdd(3, 3)).rejects(new Error('never used, so never unhandled'));
    await expect(Calc.slowAdd(1, 1)).resolves.toBe(5);
    await expect(Calc.slowAdd(2, 2)).rejects.toThrow('offline');
    await new Promise((resolve) => setTimeout(resolve));
  });

  test('does gets the arguments and this', () => {
    const repo = new Repo();
    given(repo.save(any)).does(function (this: Repo, row: unknown) {
      return [this, row];
    });
    const [self, row] = repo.save('row');
    expect(self).toBe(repo);
    expect(row).toBe('row');
  });

  test('callsOriginal runs the real function and records it once', () => {
    given(Calc.add(1, any)).callsOriginal();
    expect(Calc.add(1, 2)).toBe(3);
    assertCalled(Calc.add, { times: 1 });
  });

  test('answers in order, then refuses', async () => {
    given(Calc.negate(any)).returnsInOrder(1, 2);
    given(Calc.slowAdd(any, any)).resolvesInOrder(7, 8);
    expect([Calc.negate(0), Calc.negate(0)]).toEqual([1, 2]);
    expect(() => Calc.negate(0)).toThrow(UnexpectedCallError);
    expect([await Calc.slowAdd(0, 0), await Calc.slowAdd(0, 0)]).toEqual([7, 8]);
  });
});

describe('the written call', () => {
  test('never runs, and its parts are evaluated once, in order', () => {
    const order: string[] = [];
    const note = <T>(name: string, value: T) => (order.push(name), value);
    const target = { run: (_a: number, _b: number) => order.push('ran') };
    given(note('receiver', target).run(note('a', 1), note('b', 2))).returns(0);
    expect(order).toEqual(['receiver', 'a', 'b']);
    expect(target.run(1, 2)).toBe(0);
  });

  test('is seen through await and type syntax', async () => {
    given((await (Calc as typeof Calc)?.['slowAdd']!(1, 1)) satisfies number).resolves(9);
    expect(await Calc.slowAdd(1, 1)).toBe(9);
  });

  test('may use a computed key', () => {
    const method = 'negate';
    given(Calc[method](1)).returns(0);
    expect(Calc.negate(1)).toBe(0);
  });
});

describe('precedence', () => {
  test('a function with no stub runs for real, and one with stubs refuses other calls', () => {
    given(Calc.add(1, 1)).returns(0);
    expect(Calc.negate(1)).toBe(-1);
    expect(() => Calc.add(2, 2)).toThrow(UnexpectedCallError);
  });

  test('the first match answers', () => {
    given(Calc.add(1, any)).returns(1);
    given(Calc.add(any, 1)).returns(2);
    expect([Calc.add(1, 1), Calc.add(2, 1)]).toEqual([1, 2]);
  });

  test('the same pattern replaces the earlier one, in its place', () => {
    given(
      take(
        { a: [1, any] },
        expect.any(Date),
        where((n) => n > 3),
      ),
    ).returns('old');
    given(take(...any)).returns('fallback');
    given(
      take(
        { a: [1, any] },
        expect.any(Date),
        where((n) => n > 3),
      ),
    ).returns('new');
    expect(take({ a: [1, 2] }, new Date(), 4)).toBe('new');
  });

  test('predicates that close over different values are different patterns', () => {
    for (const n of [1, 2]) given(take(where((x) => x === n))).returns(n);
    expect([take(1), take(2)]).toEqual([1, 2]);
  });

  test('the same rules hold among hundreds of stubs', () => {
    const special = 150;
    given(
      take(
        where((n) => n === special),
        any,
      ),
    ).returns('predicate');
    for (let n = 0; n < 300; n++) given(take(n, { id: n })).returns(n);
    given(take(7, { id: 7 })).returns('replaced');
    given(take(any, any)).returns('fallback');
    const answers = [
      take(299, { id: 299 }),
      take(150, { id: 150 }),
      take(7, { id: 7 }),
      take(7, { id: 8 }),
    ];
    expect(answers).toEqual([299, 'predicate', 'replaced', 'fallback']);
  });

  describe('between levels', () => {
    given(take(any)).returns('describe');
    beforeAll(() => {
      given(take(where((n) => n >= 1))).returns('beforeAll');
    });
    beforeEach(() => {
      given(take(where((n) => n >= 2))).returns('beforeEach');
    });

    test('the body comes first, then beforeEach, then beforeAll', () => {
      given(take(3)).returns('body');
      expect([3, 2, 1, 0].map((n) => take(n))).toEqual([
        'body',
        'beforeEach',
        'beforeAll',
        'describe',
      ]);
    });

    test("the last test's stub and calls are gone", () => {
      refuteCalled(take);
      expect(take(3)).toBe('beforeEach');
    });

    test("reset forgets this test's stubs and leaves the suite's", () => {
      reset();
      expect(take(3)).toBe('beforeAll');
    });
  });

  test("a describe's stubs end with it", () => {
    expect(take(3)).toBe('took 1');
  });

  test('a stub that an earlier one hides gets one warning with both lines', () => {
    const { warn } = console;
    const warnings: string[] = [];
    console.warn = (text) => warnings.push(text);
    try {
      given(take(any, { a: 1, ...any }));
      for (let n = 0; n < 3; n++) given(take(n, { a: 1, b: 2 }));
      given(take(0, { a: 2 }));
    } finally {
      console.warn = warn;
    }
    expect(warnings).toHaveLength(1);
    expect(warnings[0]).toMatch(
      /take\(n, \{ a: 1, b: 2 \}\).*stubs\.test\.ts:\d+[^]*take\(any, .*stubs\.test\.ts:\d+/,
    );
  });
});

describe('mock', () => {
  test('answers any arguments', () => {
    mock(Calc.sum).does((...terms) => terms.length);
    expect([Calc.sum(), Calc.sum(5, 5, 5)]).toEqual([0, 3]);
  });

  test('with an arity, takes a handler whose default or rest parameters reach it', () => {
    mock(Calc.sum, { arity: 2 }).does((x, y = Math.max(1, 2)) => x * y);
    mock(Calc.sum, { arity: 3 }).does((x, ...more) => x * more.length);
    expect([Calc.sum(2, 3), Calc.sum(5, 0, 0)]).toEqual([6, 10]);
    expect(() => mock(Calc.sum, { arity: 1 }).does((x, y, ...more) => x + y + more.length)).toThrow(
      /parameter count is 2/,
    );
  });

  test('with an arity, leaves other counts to the real function', () => {
    mock(Calc.sum, { arity: 2 }).returns(0);
    expect([Calc.sum(1, 2), Calc.sum(1, 2, 3), Calc.sum(1)]).toEqual([0, 6, 1]);
  });
});

describe('whole objects', () => {
  test('stubAll makes each function throw until it is stubbed', () => {
    stubAll(Calc);
    given(Calc.negate(1)).returns(0);
    expect(Calc.negate(1)).toBe(0);
    expect(() => Calc.add(1, 1)).toThrow(UnexpectedCallError);
    expect(Calc.precision).toBe(2);
  });

  test('stubAll on an instance leaves other instances alone', () => {
    const [closed, open] = [new Repo(), new Repo()];
    stubAll(closed);
    expect(() => closed.save(1)).toThrow(UnexpectedCallError);
    expect(() => closed.size()).toThrow(UnexpectedCallError);
    expect(open.save(1)).toBe(1);
  });

  test("stubWith answers with the fake's functions, after given's, and the rest throw", () => {
    stubWith(Calc, { add: (x, y) => x * y });
    given(Calc.add(0, 0)).returns(-1);
    expect([Calc.add(3, 4), Calc.add(0, 0)]).toEqual([12, -1]);
    expect(() => Calc.negate(1)).toThrow(UnexpectedCallError);
  });

  test('a fake keeps its own this, and may pass real functions on', () => {
    const fake = {
      ...Calc,
      base: 100,
      add(x: number) {
        return this.base + x;
      },
    };
    stubWith(Calc, fake);
    expect([Calc.add(1, 1), Calc.negate(1)]).toEqual([101, -1]);
  });
});

describe('callOriginal', () => {
  test('runs the real function, unrecorded, also from inside does', async () => {
    mock(Calc.add).does((x, y) => callOriginal(Calc.add(x, y)) * 10);
    mock(Calc.slowAdd).resolves(0);
    expect(Calc.add(1, 2)).toBe(30);
    expect(callOriginal(await Calc.slowAdd(1, 2))).toBe(3);
    expect(calls(Calc.add)).toEqual([[1, 2]]);
  });

  test('leaves the calls that the real function makes to their stubs', () => {
    mock(Calc.add).returns(7);
    expect(callOriginal(Calc.sum(1, 1))).toBe(7);
  });

  test('reaches a swapped method and a global', () => {
    const repo = new Repo();
    mock(repo.size).returns(-1);
    mock(Math.max).returns(-1);
    expect([callOriginal(repo.size()), callOriginal(Math.max(1, 2))]).toEqual([0, 2]);
  });
});

describe('reset', () => {
  test('of one function forgets its stubs and calls alone, and goes on recording', () => {
    mock(Calc.add).returns(0);
    mock(Calc.negate).returns(0);
    Calc.add(1, 1);
    reset(Calc.add);
    expect([Calc.add(2, 2), Calc.negate(1)]).toEqual([4, 0]);
    expect(calls(Calc.add)).toEqual([[2, 2]]);
  });

  test('of an object forgets each of its functions', () => {
    stubAll(Calc);
    mock(take).returns('kept');
    reset(Calc);
    expect([Calc.add(1, 1), take()]).toEqual([2, 'kept']);
  });
});

test('explain lists stubs and calls, each with its file and line', () => {
  expect(explain()).toBe('This test has no stubs, expectations or calls.');
  given(Calc.add(1, any)).returns(3);
  Calc.add(1, 2);
  expect(explain()).toMatch(
    /Calc\.add\(1, any\) .*stubs\.test\.ts:\d+.*\n +returns 3\n[^]*#1 Calc\.add\(1, 2\) .*stubs\.test\.ts:\d+/,
  );
});

describe('misuse', () => {
  test.each([
    [() => given(Calc.ad(1)), /Calc\.ad is not a function: it is undefined\. Did you mean add\?/],
    [() => mock(Calc.precision), /Calc\.precision is not a function: it is 2/],
    [() => given(Calc.missing.add(1)), /read from is undefined/],
    [() => stubWith(Calc, { negat() {} }), /"negat".*Did you mean negate\?/],
    [() => stubWith(Calc, undefined), /The fake for Calc is undefined/],
    [() => stubAll({ a: 1 }), /found no functions/],
    [() => stubAll(Calc.precision), /takes a module, a class or an object/],
    [() => mock(Calc.add, { arity: 2 }).does((x) => x), /parameter count is 1\. Declare 2 or none/],
    [() => mock(Calc.add).does(3), /\.returns\(value\)/],
    [() => mock(Calc.add).returnsInOrder(), /at least one value/],
    [() => mock(Calc.add, JSON.parse('{ "arity": -1 }')), /arity must be a whole number/],
    [() => reset(Calc.precision), /reset takes a function, an object or a mock/],
  ])('case %# is a MockeryError that names the fix', (misuse, message) => {
    expect(misuse).toThrow(MockeryError);
    expect(misuse).toThrow(message);
  });
});
