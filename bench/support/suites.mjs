// Times whole runs of Jest.

import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { createProject } from '../../__tests__/support/project.js';
import { runPassing } from './sandbox.mjs';

const COLD_RUNS = 1;
const WARM_RUNS = 3;

/** Makes a project, and gives a function that runs it and returns the seconds that it took. */
export function timerOf({ files, tests }, plugins) {
  const folder = createProject(files, { plugins });
  return async (isCold) => {
    if (isCold) rmSync(join(folder, '.cache'), { recursive: true, force: true });
    const started = performance.now();
    const { list } = await runPassing(folder, { args: ['--maxWorkers=2'] });
    const passed = list.filter(({ status }) => status === 'passed').length;
    if (passed !== tests) throw new Error(`${passed} tests passed, of ${tests}.`);
    return (performance.now() - started) / 1000;
  };
}

/** Runs two projects in turns. Gives the fastest time of each, with a `cold` and a `warm` cache. */
export async function race(timeOurs, timeTheirs) {
  const fastest = async (runs, isCold) => {
    let [ours, theirs] = [Infinity, Infinity];
    for (let run = 0; run < runs; run++) {
      ours = Math.min(ours, await timeOurs(isCold));
      theirs = Math.min(theirs, await timeTheirs(isCold));
    }
    return { ours, theirs, unit: 's', ratio: ours / theirs };
  };
  return { cold: await fastest(COLD_RUNS, true), warm: await fastest(WARM_RUNS, false) };
}
