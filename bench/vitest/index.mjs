// Whole runs of Vitest, with and without isolation, against the same suite in vi.mock.

import { createProject } from '../../__tests__/support/project.js';
import { suiteOf } from './files.mjs';
import { timerOf } from './timer.mjs';

const FILES = 200;
const HEAVY_FILES = 50;
const ROUNDS = 3;
const SHARED = ['--no-isolate'];
const CACHED = '--experimental.fsModuleCache';

/** Runs each set-up in turns, once the caches are warm. Gives the fastest time of each. */
async function race(count, isHeavy) {
  const [ours, theirs, none] = ['mockery', 'vi.mock', 'none'].map((style) => {
    const { files, tests } = suiteOf(style, count, isHeavy);
    return timerOf({ folder: createProject(files) }, tests);
  });
  const runs = {
    shared: () => ours(SHARED),
    isolated: () => ours([]),
    viMock: () => theirs([]),
    vmThreads: () => theirs(['--pool=vmThreads']),
    cached: () => ours([...SHARED, CACHED]),
    cachedPeer: () => theirs(['--pool=vmThreads', CACHED]),
    noMocks: () => none(SHARED),
  };
  const times = { cold: await runs.shared() };
  await runs.cached();
  await runs.cachedPeer();
  for (let round = 0; round < ROUNDS; round++)
    for (const [name, run] of Object.entries(runs))
      times[name] = Math.min(times[name] ?? Infinity, await run());
  return times;
}

function rowsOf(suite, times, goals = []) {
  const { cold, shared, isolated, viMock, vmThreads, noMocks, cached, cachedPeer } = times;
  return [
    ['shared modules', shared, 'vi.mock, isolated', viMock],
    ['shared modules', shared, 'vi.mock on vmThreads', vmThreads],
    ['isolated', isolated, 'vi.mock, isolated', viMock],
    ['shared modules', shared, 'no mocks, shared modules', noMocks],
    ['shared modules, fsModuleCache', cached, 'vi.mock, isolated', viMock],
    ['shared modules, fsModuleCache', cached, 'vi.mock on vmThreads, fsModuleCache', cachedPeer],
    ['shared modules, cold cache', cold, 'vi.mock, isolated', viMock],
  ].map(([how, ours, against, theirs], index) => ({
    measure: `${suite}, ${how}`,
    ours,
    against,
    theirs,
    unit: 's',
    ratio: ours / theirs,
    goal: goals[index] ?? '',
  }));
}

export default async function vitest() {
  const goals = ['0.167', '0.714, aim 0.5', '1.1, aim 1', 'aim 1'];
  return [
    ...rowsOf(`Vitest, ${FILES} files`, await race(FILES, false), goals),
    ...rowsOf(`Vitest, ${HEAVY_FILES} files on React and rxjs`, await race(HEAVY_FILES, true)),
  ];
}
