import assert from 'node:assert';
import {
  _,
  any,
  assertCalled,
  assertCalledInOrder,
  calls,
  given,
  MockeryError,
} from 'mockery/macro';
import { refuteCalled, spy, UnexpectedCallError, withMocks } from 'mockery/macro';
import * as Calc from './fixtures/calc';
import { Repo } from './fixtures/repo';
import { take } from './fixtures/sink';

describe('times', () => {
  test.each([
    [undefined, [1, 2, 3, 4]],
    [0, [0]],
    [3, [3]],
    [{ in: [1, 3] }, [1, 3]],
    [{ atLeast: 2 }, [2, 3, 4]],
    [{ atMost: 2 }, [0, 1, 2]],
    [{ atLeast: 1, atMost: 2 }, [1, 2]],
  ])('%j accepts %j, and refuteCalled the rest', (times, accepted) => {
    take('other');
    for (let count = 0; count <= 4; count++) {
      const asserts = () => assertCalled(take('x'), { times });
      const refutes = () => refuteCalled(take('x'), { times });
      const [holds, fails] = accepted.includes(count) ? [asserts, refutes] : [refutes, asserts];
      expect(holds()).toBe(true);
      expect(fails).toThrow('was called');
      take('x');
    }
  });

  test.each([
    -1,
    1.5,
    '2',
    null,
    {},
    { in: [] },
    { in: 3 },
    { atLeast: 3, atMost: 2 },
    { in: [1], atMost: 2 },
    { least: 1 },
  ])('%j is an error that lists the forms', (times) => {
    expect(() => assertCalled(take, { times })).toThrow(MockeryError);
    expect(() => refuteCalled(take, { times })).toThrow(/times cannot be .* \{ atLeast: 2 \}/);
  });
});

test('arity counts only calls with that many arguments', () => {
  take(1);
  take(1, 2);
  assertCalled(take, { arity: 2, times: 1 });
  refuteCalled(take, { arity: 3 });
});

test('arity beside a written call is ignored, with a warning', () => {
  const { warn } = console;
  const warnings: string[] = [];
  console.warn = (text) => warnings.push(text);
  take(1);
  assertCalled(take(1), { arity: 2 });
  console.warn = warn;
  expect(warnings).toEqual([expect.stringContaining('ignores arity')]);
});

test('an unknown option is an error', () => {
  const options = { time: 1 };
  expect(() => assertCalled(take, options)).toThrow('no option "time". It takes times and arity');
});

test('assertCalledInOrder allows other calls between, and uses each call once', () => {
  take('begin');
  Calc.negate(1);
  take('other');
  take('commit');
  assertCalledInOrder(take('begin'), Calc.negate(_), take('commit'));
  expect(() => assertCalledInOrder(Calc.negate(_), take('begin'))).toThrow('but not after');
  expect(() => assertCalledInOrder(take('begin'), take('begin'))).toThrow('but not after');
  expect(() => assertCalledInOrder(take('begin'), take('rollback'))).toThrow('never called');
});

describe('an assertion needs no spy', () => {
  let fromBeforeEach: Repo;
  const context: { repo?: Repo } = {};
  const fromDescribe = new Repo();

  beforeEach(() => {
    fromBeforeEach = new Repo();
    fromBeforeEach.size();
    context.repo = new Repo();
    context.repo.size();
  });

  test.each([1, 2])('on names that hooks and describe bind (run %i)', () => {
    fromDescribe.size();
    assertCalled(fromBeforeEach.size, { times: 1 });
    assertCalled(context.repo.size, { times: 1 });
    assertCalled(fromDescribe.size, { times: 1 });
  });

  test('on a declaration, even with the call in the same statement', () => {
    const repo = new Repo(),
      size = repo.size();
    assertCalled(repo.size, { times: size + 1 });
  });

  test('on a destructured name and a loop variable', () => {
    const { deps } = { deps: { log: (_text: string) => {} } };
    deps.log('a');
    assertCalled(deps.log('a'));
    for (const repo of [new Repo(), new Repo()]) {
      repo.size();
      assertCalled(repo.size, { times: 1 });
    }
  });

  test.each([new Repo()])("on a test's parameter", (repo) => {
    repo.size();
    assertCalled(repo.size());
  });

  test('on a member of this', () => {
    const suite = {
      repo: undefined,
      run() {
        this.repo = new Repo();
        this.repo.size();
        return assertCalled(this.repo.size());
      },
    };
    expect(suite.run()).toBe(true);
  });
});

describe('where the macro cannot watch, an assertion asks for spy', () => {
  const asksForSpy = /Call spy\(.*size\) first/;

  test('a receiver that a call gives', () => {
    const repos = new Map([['main', new Repo()]]);
    repos.get('main').size();
    expect(() => refuteCalled(repos.get('main').size)).toThrow(asksForSpy);
    spy(repos.get('main').size);
    repos.get('main').size();
    expect(calls(repos.get('main').size)).toEqual([[]]);
  });

  test("a helper's parameter", () => {
    const expectUntouched = (repo: Repo) => refuteCalled(repo.size);
    const used = new Repo();
    used.size();
    expect(() => expectUntouched(used)).toThrow(asksForSpy);
  });

  test('a name that is bound after the code has run', () => {
    const app = { repo: new Repo() };
    const run = () => {
      app.repo.size();
      const { repo } = app;
      refuteCalled(repo.size);
    };
    expect(run).toThrow(asksForSpy);
  });
});

describe('an unexpected call', () => {
  const swallow = () => {
    try {
      return Calc.add(2, 2);
    } catch {
      return 'handled';
    }
  };

  test('that the code swallows still fails the test', () => {
    const run = () =>
      withMocks(() => {
        given(Calc.add(1, 1));
        expect(swallow()).toBe('handled');
      });
    expect(run).toThrow(/Calc\.add\(2, 2\)[^]*something caught it/);
  });

  test('that the code replaces with an error of its own still fails the test', () => {
    const replace = () => {
      swallow();
      throw new Error('mine');
    };
    const run = () =>
      withMocks(() => {
        given(Calc.add(1, 1));
        expect(replace).toThrow('mine');
      });
    expect(run).toThrow(UnexpectedCallError);
  });

  test("that reaches the test is the test's to judge", async () => {
    given(Calc.add(1, any));
    given(Calc.slowAdd(1, any));
    expect(() => Calc.add(2, 2)).toThrow();
    assert.throws(() => Calc.add(2, 2));
    await expect(Calc.slowAdd(2, 2)).rejects.toBeDefined();
    await assert.rejects(() => Calc.slowAdd(2, 2));
    const rejection = await Calc.slowAdd(2, 2).catch((error) => error);
    expect(rejection.message).toContain('slowAdd(2, 2)');
    try {
      Calc.add(2, 2);
    } catch (error) {
      expect(error).toBeDefined();
    }
  });
});
