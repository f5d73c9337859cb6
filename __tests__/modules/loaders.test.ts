import { createProject, runJest, runVitest } from '../support/project';
import { fill, jestArgs, wrongVerdicts } from './project.js';

const commonJs = (folder: string) => runJest(folder, { args: jestArgs('case|jest|live') });
const native = (folder: string) =>
  runJest(folder, {
    args: jestArgs('case|module|esm', { extensionsToTreatAsEsm: ['.ts'] }),
    env: { NODE_OPTIONS: '--experimental-vm-modules' },
  });

test.concurrent.each([
  ['Jest with CommonJS', 26, commonJs],
  ['Jest with native ES modules', 27, native],
  ['Vitest without isolation', 25, runVitest],
])('every verdict is right under %s', async (_toolchain, files, run) => {
  const folder = fill(createProject({}));
  const results = await run(folder);

  expect(wrongVerdicts(folder, results)).toEqual([]);
  expect(Object.keys(results.files)).toHaveLength(files);
  expect(results.output).toMatch(/preloaded\.ts uses hello, and had loaded before/);
});
