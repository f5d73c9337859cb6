import { mockModule, override } from 'mockery/macro';
import * as Barrel from './app/barrel';
import { LIMIT } from './app/explodes';

mockModule('./app/explodes', { LIMIT: 1 });

test('a test can override a supplied value', () => {
  override(LIMIT, 2);
  expect(Barrel.LIMIT).toBe(2);
});

test('and the next has the supplied one again', () => {
  expect(Barrel.LIMIT).toBe(1);
});
