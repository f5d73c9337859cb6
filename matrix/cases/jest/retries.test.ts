import { jest } from '@jest/globals';
import { expectCall, refuteCalled } from 'mockery/macro';
import { find, pause } from './users';

jest.retryTimes(1);

let attempts = 0;

test('a retry starts afresh', () => {
  refuteCalled(find);
  expect(find(0)).toBe('real 0');
  if (++attempts === 1) expectCall(find(1));
});

test.concurrent('a retry does not excuse an unmet expectation', async () => {
  await pause();
  expectCall(find(1)); // fails: 1 expectation was not met
});

test.failing('an unmet expectation is the failure that is due', () => void expectCall(find(1)));
