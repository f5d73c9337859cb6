// Whole runs of Vitest 5, against the same suite in vi.mock and vi.when, which matches arguments too.

import { projectWith } from '../../matrix/support/toolchains.js';
import { suiteOf } from '../vitest/files.mjs';
import { timerOf } from '../vitest/timer.mjs';

const FILES = 100;
const ROUNDS = 2;

async function timerFor(style) {
  const { files, tests } = suiteOf(style, FILES, false);
  return timerOf(await projectWith('vitest-5', files), tests);
}

export default async function when() {
  const [timeOurs, timeTheirs] = [await timerFor('mockery'), await timerFor('vi.when')];
  let [ours, theirs] = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    ours = Math.min(ours, await timeOurs(['--no-isolate']));
    theirs = Math.min(theirs, await timeTheirs([]));
  }
  const measure = `Vitest 5, ${FILES} files, shared modules`;
  const against = 'vi.mock and vi.when, isolated';
  return [{ measure, ours, against, theirs, unit: 's', ratio: ours / theirs, goal: '' }];
}
