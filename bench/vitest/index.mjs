// Whole runs of Vitest, with and without isolation, against the same suite in vi.mock.

import { createProject, runVitest } from '../../__tests__/support/project.js';
import { suiteOf } from './files.mjs';

const FILES = 200;
const HEAVY_FILES = 50;
const ROUNDS = 2;
const SHARED = ['--no-isolate'];
const CACHED = '--experimental.fsModuleCache';

/** Makes a project, and gives a function that runs it and returns the seconds that it took. */
function timerOf({ files, tests }) {
  const folder = createProject(files);
  return async (args) => {
    const started = performance.now();
    const { code, list, output } = await runVitest(folder, { args: ['--maxWorkers=2', ...args] });
    const passed = list.filter(({ status }) => status === 'passed').length;
    if (code !== 0 || passed !== tests)
      throw new Error(`${passed} tests passed, of ${tests}:\n${output.slice(-4000)}`);
    return (performance.now() - started) / 1000;
  };
}

/** Runs each set-up in turns, once Mockery's cache is warm. Gives the fastest time of each. */
async function race(count, isHeavy) {
  const [ours, theirs, none] = ['mockery', 'vi.mock', 'none'].map((style) =>
    timerOf(suiteOf(style, count, isHeavy)),
  );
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
