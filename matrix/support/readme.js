// The README's example, as the files of a project.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { checkout } = require('../../__tests__/support/project');

function blocks() {
  const text = readFileSync(join(checkout, 'README.md'), 'utf8');
  return [...text.matchAll(/^```ts\n(\/\/ (\S+)\n[^]*?)^```$/gm)].map(([, code, path]) => [
    path,
    code,
  ]);
}

/** The code under test. */
function readmeFiles() {
  return Object.fromEntries(blocks().filter(([path]) => path.startsWith('src/')));
}

/** The test, with `test` as that runner has it. */
function readmeTest(runner) {
  const code = Object.fromEntries(blocks())['test/welcome.test.ts'];
  if (runner === 'vitest') return `import { test } from 'vitest';\n${code}`;
  if (runner === 'node')
    return `import { test } from 'node:test';\n${code.replace('.concurrent', '')}`;
  return runner === 'mocha' ? code.replace('test.concurrent', 'it') : code;
}

module.exports = { readmeFiles, readmeTest };
