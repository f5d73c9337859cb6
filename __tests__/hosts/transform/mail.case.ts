import { existsSync } from 'node:fs';
import { any, assertCalled, given } from 'mockery/macro';
import { exempt, has, notify, send } from './mail';

test('inside a module', () => {
  given(send(any)).returns('stubbed');
  expect(notify('ada')).toBe('stubbed');
});

test("a package's function", () => {
  given(existsSync(any)).returns(true);
  expect(has('no-such-file')).toBe(true);
});

test('a comment that the compiler drops', () => {
  expect(String(exempt)).not.toContain('mock');
  expect(String(send)).toContain('mock');
});

test('a failure', () => {
  assertCalled(send('ada' as string));
});
