/**
 * @jest-environment jsdom
 * @vitest-environment jsdom
 */
import { any, assertCalled, forbidCall, given, mock, refuteCalled } from 'mockery/macro';
import { dropDraft, keepDraft, leave } from './app/browser';

beforeEach(() => sessionStorage.clear());

test("a storage's method is answered, and the stub is no item of it", () => {
  given(sessionStorage.setItem('draft', any));
  keepDraft('hello');

  expect(Object.keys(sessionStorage)).toEqual([]);
});

test('the two storages are told apart', () => {
  dropDraft(sessionStorage);

  assertCalled(sessionStorage.removeItem('draft'), { times: 1 });
  refuteCalled(localStorage.removeItem);
});

test('forbidding a method of an injected storage => forbidden', () => {
  forbidCall(localStorage.removeItem);
  dropDraft(localStorage);
});

test('a method of location is answered and seen', () => {
  mock(window.location.replace);
  leave();

  expect(window.location.hash).toBe('');
  assertCalled(window.location.replace('#gone'));
});

test('refuting a call on location => should not have been', () => {
  leave();
  refuteCalled(window.location.replace);
});
