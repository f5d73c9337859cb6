import { jest } from '@jest/globals';
import { any, assertCalled, given, mockOf, refuteCalled } from 'mockery/macro';
import { hostname } from 'node:os';
import { find } from './users';

jest.mock('./users');
jest.mock('node:os', () => ({ hostname: jest.fn(() => 'mocked'), userInfo: mockOf() }));

test('a function of an automatic mock is a target', () => {
  given(find(any)).returns('stubbed');
  expect(find(1)).toBe('stubbed');
  assertCalled(find(1));
});

test('and is as Jest left it in the next test', () => {
  refuteCalled(find);
  expect(find(1)).toBeUndefined();
  assertCalled(find(1));
});

test("a function from a mock's factory is a target", () => {
  expect(hostname()).toBe('mocked');
  given(hostname()).returns('stubbed');
  expect(hostname()).toBe('stubbed');
  assertCalled(hostname, { times: 2 });
});
