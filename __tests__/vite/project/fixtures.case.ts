import { any, expectCall, given } from 'mockery/macro';
import { expect, test } from 'vitest';
import { find } from './users';

const fixtures = {
  // eslint-disable-next-line no-empty-pattern
  anybody: async ({}, use) => {
    given(find(any)).returns('anybody');
    await use('anybody');
  },
  grace: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      given(find(7)).returns('Grace');
      await use('Grace');
    },
    { scope: 'file' },
  ],
};
const withUsers = test.extend(fixtures);

function outranks({ anybody }) {
  given(find(1)).returns('Ada');
  expect([find(1), find(2)]).toEqual(['Ada', anybody]);
}

withUsers("a body's stub outranks a fixture's", outranks);

test("a test's fixture stubs for no other test", () => expect(find(2)).toBe('real 2'));

withUsers.for([1, 2])("a file's fixture stubs for test %i", (_n, { grace }) => {
  expect(find(7)).toBe(grace);
});

const failures: string[] = [];

test('an expectation fails a test that has onTestFailed -> not met', ({ onTestFailed }) => {
  onTestFailed(({ task }) => void failures.push(task.result.errors[0].name));
  expectCall(find(1));
});

test('so does a matcher -> expected 1', ({ onTestFailed }) => {
  onTestFailed(({ task }) => void failures.push(task.result.errors[0].name));
  expectCall(find(1));
  expect(1).toBe(2);
});

test('the hook has run once for each', () => {
  expect(failures).toEqual(['VerificationError', 'AssertionError']);
});
