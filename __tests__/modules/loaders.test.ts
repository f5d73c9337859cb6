import { createProject, runJest, runVitest } from '../support/project';
import { fill, jestArgs, wrongVerdicts } from './project.js';

const commonJs = (folder: string) => runJest(folder, { args: jestArgs('case|jest|live') });
const native = (folder: string) =>
  runJest(folder, {
    args: jestArgs('case|module|esm', { extensionsToTreatAsEsm: ['.ts'] }),
    env: { NODE_OPTIONS: '--experimental-vm-modules' },
  });

test.concurrent.each([
  ['Jest with CommonJS', 23, commonJs],
  ['Jest with native ES modules', 24, native],
  ['Vitest without isolation', 22, runVitest],
])('every verdict is right under %s', async (_toolchain, files, run) => {
  const folder = fill(createProject({}));
  const results = await run(folder);

  expect(wrongVerdicts(folder, results)).toEqual([]);
  expect(Object.keys(results.files)).toHaveLength(files);
});
