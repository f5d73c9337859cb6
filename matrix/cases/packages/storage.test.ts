/** @vitest-environment jsdom */
import { any, assertCalled, given, refuteCalled } from 'mockery/macro';
import { chooseTheme, theme } from './app/theme';

beforeEach(() => localStorage.clear());

test('a stub on the storage answers, and is no item of it', () => {
  given(localStorage.getItem('theme')).returns('dark');

  expect(theme()).toBe('dark');
  expect(localStorage).toHaveLength(0);
});

test('a stub on Storage.prototype answers', () => {
  given(Storage.prototype.setItem(any, any)).throws(new Error('over quota'));

  expect(() => chooseTheme('dark')).toThrow('over quota');
});

test('a write is seen, in its own storage alone', () => {
  chooseTheme('dark');

  expect(theme()).toBe('dark');
  assertCalled(localStorage.setItem('theme', 'dark'), { times: 1 });
  refuteCalled(sessionStorage.setItem);
});

test('a write cannot be refuted', () => {
  chooseTheme('dark');

  refuteCalled(localStorage.setItem); // fails: should not have been
});
