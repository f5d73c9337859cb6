import assert from 'node:assert/strict';
import { find } from './users';

it("has none of another file's stubs", () => {
  assert.deepEqual([find(0), find(10)], ['real 0', 'real 10']);
});
