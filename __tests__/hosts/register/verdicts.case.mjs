import assert from 'node:assert';
import test, { before, describe, it } from 'node:test';
import { assertCalled, expectCall, given, refuteCalled } from 'mockery/macro';
import { find, findOrNull } from './users.cjs';

test('the default export', () => {
  expectCall(find(1));
});

test('a parent', async (t) => {
  given(find(1)).returns('stubbed');
  await t.test('a subtest that passes', () => assert.equal(findOrNull(1), 'stubbed'));
  await t.test('a subtest that swallows', () => void findOrNull(2));
});

test('a parent that refutes the call of a subtest', async (t) => {
  await t.test('calls', () => void findOrNull(1));
  refuteCalled(find);
});

describe('a suite whose hook swallows', () => {
  before(() => {
    given(find(1));
    findOrNull(2);
  });
  it('an assertion', () => {
    given(find(3));
    assertCalled(find(4));
  });
});

test('a parent that expects the call of a subtest', async (t) => {
  expectCall(find(1));
  await t.test('meets it', () => void find(1));
});
