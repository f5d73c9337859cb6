import { print } from '../src/printing';

jest.mock('printer');
jest.mock('../src/printing');

test('a package that is not installed has its fake', () => {
  expect(require('printer').WIDTH).toBe(5);
});

test('a CommonJS fake is what it exports', () => {
  expect(print('a')).toBe('printed');
});
