import { beforeImports } from 'mockery/macro';
import { state } from './app/preloaded';

beforeImports(() => {});

test('a file still shares modules with its set-up files', () => {
  expect(globalThis).toHaveProperty('stateOfSetUp');
  expect(Reflect.get(globalThis, 'stateOfSetUp')).toBe(state);
});
