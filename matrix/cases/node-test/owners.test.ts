import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import test, { after, afterEach, before, beforeEach, describe } from 'node:test';
import * as named from 'node:test';
import { any, assertCalled, expectCall, given, refuteCalled } from 'mockery/macro';
import { find, findOrNull, pause } from './users';

const required = createRequire(`${process.cwd()}/`)('node:test');
const forms = { default: test, it: named.it, 'test.test': test.test, required };

given(find(0)).returns("the file's");
before(() => void given(find(10)).returns("the root hook's"));

for (const [name, define] of Object.entries(forms)) {
  define(`${name} is an owner`, () => {
    refuteCalled(find);
    assert.throws(() => find(1), /find\(1\)/);
    given(find(1)).returns(name);
    assert.deepEqual([find(0), find(1), find(10)], ["the file's", name, "the root hook's"]);
  });
}

test('a parent', async (t) => {
  given(find(1)).returns("the parent's");
  t.beforeEach(() => void given(find(2)).returns("the hook's"));
  await t.test('a subtest sees the stubs of its parent and its hooks', () => {
    given(find(3)).returns("the subtest's");
    assert.deepEqual([find(1), find(2), find(3)], ["the parent's", "the hook's", "the subtest's"]);
  });
  await t.test('and none of the one before it', () => {
    refuteCalled(find);
    assert.throws(() => find(3), /find\(3\)/);
  });
  assert.throws(() => find(3), /find\(3\)/);
});

test('subtests side by side', { concurrency: true }, async (t) => {
  const subtest = (n: number) =>
    t.test(`each has its own (${n})`, async () => {
      given(find(1)).returns(`own ${n}`);
      await pause(5 - n);
      assert.equal(find(1), `own ${n}`);
      assertCalled(find, { times: 1 });
    });
  await Promise.all([1, 2, 3].map(subtest));
});

describe('concurrent tests', { concurrency: true }, () => {
  beforeEach(async (t) => {
    await pause(1);
    expectCall(find(1)).returns(t.name);
  });
  afterEach((t) => assert.equal(find(1), t.name));
  for (const n of [1, 2, 3]) test(`have their own hooks (${n})`, () => pause(5 - n));
});

describe('a suite', async () => {
  await pause(1);
  given(find(1)).returns("the body's");
  before(async () => {
    await pause(1);
    given(find(2)).returns("the hook's");
  });
  after(() => assert.equal(find(2), "the hook's"));
  beforeEach(() => void given(find(3)).returns('outer'));

  describe('inside', () => {
    beforeEach(() => void given(find(any)).returns('inner'));
    test('the inner hook outranks the outer', () => assert.equal(find(3), 'inner'));
  });
  test('has the stubs of its body and its hooks', (_t, done) => {
    assert.deepEqual([find(1), find(2), find(3)], ["the body's", "the hook's", 'outer']);
    done();
  });
});

test('a test that skips itself owes nothing', (t) => {
  expectCall(find(1));
  t.skip();
});

let resume: () => void;
test('times out', { timeout: 20, todo: true }, async () => {
  // The runner's own timer does not keep the process alive.
  void pause(200);
  await new Promise<void>((resolve) => (resume = resolve));
  findOrNull(99);
});

test('is untouched by a test that timed out', async () => {
  resume();
  await pause(5);
  refuteCalled(find);
});
