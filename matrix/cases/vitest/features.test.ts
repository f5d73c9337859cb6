// What only Vitest offers.
import { any, assertCalled, expectCall, given, refuteCalled } from 'mockery/macro';
import { aroundEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { find, pause } from './users';

describe.concurrent.each(['first', 'second'])('the %s of two concurrent blocks', (name) => {
  beforeAll(async () => {
    await pause(name.length);
    given(find(any)).returns(name);
  });

  test.for([1, 2])('sees its own stubs, and counts for its own expect (%i)', async (n, t) => {
    t.expect.assertions(2);
    await pause(n * 5);
    t.expect(find(n)).toBe(name);
    assertCalled(find, { times: 1 });
  });
});

let attempts = 0;

test('a retry starts afresh', { retry: 1 }, () => {
  refuteCalled(find);
  expect(find(0)).toBe('real 0');
  if (++attempts === 1) expectCall(find(1));
});

test.fails('an unmet expectation is the failure that is due', () => void expectCall(find(1)));

const withUser = test.extend({
  // eslint-disable-next-line no-empty-pattern
  user: async ({}, use) => {
    given(find(1)).returns('Ada');
    await use('Ada');
  },
});

withUser('a fixture stubs for its test', ({ user }) => expect(find(1)).toBe(user));

describe('aroundEach and onTestFinished', () => {
  aroundEach(async (run) => {
    expectCall(find(7));
    await run();
  });

  test('belong to the test', () => onTestFinished(() => void find(7)));
});

test('an inline snapshot finds its place', () => {
  expect(find(1)).toMatchInlineSnapshot(`"real 1"`);
});
