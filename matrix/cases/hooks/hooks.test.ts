// For the runners that Mockery follows by itself.
import assert from 'node:assert';
import { any, assertCalled, expectCall, given, refuteCalled, setMode } from 'mockery/macro';
import { find, pause } from './users';

given(find(0)).returns("the file's");

describe.each(['first', 'second'])('the %s block', (name) => {
  given(find(1)).returns(`${name} body`);
  beforeAll(async () => {
    await pause(10);
    given(find(2)).returns(`${name} beforeAll`);
  });
  // Jest would count an `expect` here for the next test.
  afterAll(() => assert.equal(find(2), `${name} beforeAll`));

  test('can be global, ahead of concurrent tests', async () => {
    setMode('global');
    await pause(5);
    refuteCalled(find);
  });

  describe('inside', () => {
    test.concurrent.each([1, 2, 3, 4, 5, 6, 7])('sees its own blocks (%i)', async (n) => {
      const before = [find(0), find(1), find(2)];
      await pause(n);
      expect(before).toEqual(["the file's", `${name} body`, `${name} beforeAll`]);
      assertCalled(find, { times: 3 });
    });
  });
});

test.concurrent('a concurrent test sees no block that it is outside of', async () => {
  await pause(20);
  expect(() => find(1)).toThrow('find(1)');
});

describe('an expectation of beforeEach', () => {
  beforeEach(() => void expectCall(find(4)));
  afterEach(() => void find(4));
  test('can be met by afterEach', () => void refuteCalled(find));
});

describe('a stub of beforeEach', () => {
  beforeEach(async () => {
    await pause();
    given(find(any)).returns("the hook's");
  });
  test("gives way to the body's", () => {
    given(find(5)).returns("the body's");
    expect([find(5), find(6)]).toEqual(["the body's", "the hook's"]);
  });
});

class Money {
  constructor(
    public cents: number,
    public note: string,
  ) {}
}
expect.addEqualityTesters([
  (a, b) => (a instanceof Money && b instanceof Money ? a.cents === b.cents : undefined),
]);

test('assertions count, and equality testers take part', () => {
  expect.assertions(2);
  given(find(any));
  find(new Money(5, 'cash'));
  assertCalled(find(new Money(5, 'card')));
  refuteCalled(find(new Money(6, 'cash')));
});
