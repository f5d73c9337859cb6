// Whether the heap grows with the number of tests, beyond what Jest itself keeps of each.

import { measureInJest } from '../support/sandbox.mjs';

async function growth(mocks) {
  const env = { MOCKS: mocks, NODE_OPTIONS: '--max-old-space-size=1024' };
  const figures = await measureInJest(import.meta.url, { env });
  return figures['after 10000'] - figures['after 1000'];
}

export default async function heap() {
  const [ours, theirs] = [await growth('on'), await growth('off')];
  const measure = 'Heap growth from test 1,000 to 10,000';
  const against = 'the tests without mocks';
  return [{ measure, ours, against, theirs, unit: 'MiB', ratio: ours / theirs, goal: '1' }];
}
