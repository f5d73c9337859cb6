/** @jsx fromPragma */
import { assertCalled, given } from 'mockery/macro';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { nameOf } from './moved';
import { exempt, find, seen } from './users';

export const fromPragma = (type: string) => ({ type });
const mark = () => () => undefined;

export
@mark()
class Server {
  constructor(@mark() readonly port: number) {}
}

test('pragmas, parentheses and decorators stay', () => {
  expect((<b />).type).toBe('b');
  expect(new Server(80).port).toBe(80);
});

test('a later plugin sees no seam', () => {
  expect(seen).toContain('real');
  expect(seen).not.toContain('mock$');
  expect(String(find)).toContain('mock$');
});

test('a comment that the compiler drops still exempts a function', () => {
  expect(String(exempt)).not.toContain('mock$');
});

test('code that a plugin has moved without a map has seams', () => {
  expect(String(nameOf)).toContain('mock$router');
  given(basename('a')).returns('b');
  expect(nameOf('a')).toBe('b');
});

test('a failed assertion names its line -> syntax.case.tsx:39:', () => {
  assertCalled(find(1));
});

test('an unexpected call names the line that made it -> syntax.case.tsx:44:', () => {
  given(find(1)).returns('Ada');
  find(2);
});

test('a later line is not taken for it', () => {
  expect([find(3), find(4), find(5), find(6)].join()).toBe('real 3,real 4,real 5,real 6');
});
