// Runs a part's measurements inside Jest, in a project that has the packed package.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, runJest } from '../../__tests__/support/project.js';

const read = (url) => readFileSync(url, 'utf8');

/** Runs Jest in a project, and throws unless every test passes. Gives what `runJest` does. */
export async function runPassing(folder, options) {
  const result = await runJest(folder, options);
  if (result.code !== 0) throw new Error(`A measured test failed:\n${result.output.slice(-4000)}`);
  return result;
}

/**
 * Runs the `.js` files beside the module at `url`, with `samples.js` and any more `files`, as a Jest project.
 * Gives the median of each figure that they sampled, by name. Each process compiles hot code in its
 * own way, so with several `runs` it gives the mean of their medians.
 */
export async function measureInJest(url, { env, files: more, plugins, runs = 1 } = {}) {
  const names = readdirSync(new URL('.', url)).filter((name) => name.endsWith('.js'));
  const files = names.map((name) => [`part/${name}`, read(new URL(name, url))]);
  const folder = createProject(
    {
      ...Object.fromEntries(files),
      'support/samples.js': read(new URL('samples.js', import.meta.url)),
      ...more,
    },
    { plugins },
  );
  const means = {};
  for (let run = 0; run < runs; run++) {
    await runPassing(folder, { args: ['--testTimeout=120000', '--verbose=false'], env });
    for (const [name, median] of Object.entries(JSON.parse(read(join(folder, 'figures.json')))))
      means[name] = (means[name] ?? 0) + median / runs;
  }
  return means;
}
