// Three packages' own code inside Jest, with seams and without. One test file has both copies.

import { workloadFiles, WORKLOADS } from '../../matrix/support/workloads.js';
import { measureInJest } from '../support/sandbox.mjs';

export default async function seams() {
  const figures = await measureInJest(import.meta.url, {
    files: { ...workloadFiles('on'), ...workloadFiles('off') },
    plugins: [['mockery/babel', { include: 'on' }]],
    runs: 3,
    env: { WORKLOADS: WORKLOADS.join() },
  });
  return WORKLOADS.map((name) => {
    const [ours, theirs] = [figures[`${name} on`], figures[`${name} off`]];
    const measure = `A workload of ${name}, with seams`;
    return {
      measure,
      ours,
      against: 'no plugin',
      theirs,
      unit: 'ms',
      ratio: ours / theirs,
      goal: '1.1',
    };
  });
}
