import assert from 'node:assert/strict';
import { any, assertCalled, expectCall, given, refuteCalled } from 'mockery/macro';
import { find, findOrNull, pause } from './users';

given(find(0)).returns("the file's");
before(() => void given(find(10)).returns("the root hook's"));

it('has the stubs of its file and its root hooks', () => {
  assert.deepEqual([find(0), find(10)], ["the file's", "the root hook's"]);
});

describe('a suite', function () {
  given(find(1)).returns("the body's");
  before(async () => {
    await pause(1);
    given(find(2)).returns("the hook's");
  });
  after(() => assert.equal(find(2), "the hook's"));
  beforeEach(function () {
    this.answer = 'outer';
    given(find(3)).returns(this.answer);
  });

  describe('inside', () => {
    beforeEach(() => void given(find(any)).returns('inner'));
    it('the inner hook outranks the outer', () => assert.equal(find(3), 'inner'));
  });
  it('keeps its this and its done', function (done) {
    assert.deepEqual([find(1), find(2), find(3)], ["the body's", "the hook's", this.answer]);
    setTimeout(done);
  });
});

describe('the next suite', () => {
  beforeEach(() => void expectCall(find(4)));
  afterEach(() => void find(4));

  it('has nothing of that one, and is verified after its hooks', () => {
    refuteCalled(find);
    assert.throws(() => find(1), /find\(1\)/);
  });
});

describe('a retry', function () {
  let attempts = 0;
  this.retries(1);

  it('starts afresh', () => {
    findOrNull(0);
    assertCalled(find, { times: 1 });
    assert.equal(++attempts, 2);
  });
});

describe('a test that times out', function () {
  let resume: () => void;
  this.retries(1);

  it('leaves the next one alone', async function () {
    if (resume) {
      resume();
      await pause(5);
      return refuteCalled(find);
    }
    this.timeout(200);
    await new Promise<void>((resolve) => (resume = resolve));
    findOrNull(99);
  });
});

it('a test that skips itself owes nothing', function () {
  expectCall(find(1));
  this.skip();
});
