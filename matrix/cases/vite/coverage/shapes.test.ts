import { expect, test } from 'vitest';
import * as Shapes from './shapes';

// With the engine loaded, seams take their other branches.
if (process.env.PLUGIN) await import('mockery');

test('runs a part', () => {
  expect(String(Shapes.twice).includes('mock$')).toBe(Boolean(process.env.PLUGIN));
  expect([Shapes.curried(2)(1), Shapes.withPattern({}), Shapes.withDefault()]).toEqual([4, 1, 'd']);
  expect([[...Shapes.count(1)].length, Shapes.factory().used()]).toEqual([1, 1]);
  expect([new Shapes.Derived().field(), Shapes.hinted('b')]).toEqual([[4], 'b']);
  expect(Shapes.choose(true)[1](5)).toBe(5);
  expect(Shapes.leavesEarly('a')).toBe('a');
  expect(() => Shapes.throwsMidway(1)).toThrow('must be of type string');
  expect(Shapes.afterLoop(['a', ''])).toBe(0);
  expect(Shapes.local().name).toBe('');
});
